/** Aᵀ(Ax − b) on typed arrays, four rows at a time as in the wasm kernel. Four must divide n. */
export function plainGradient(a, b, x, out) {
  const n = x.length;
  out.fill(0);
  for (let i = 0; i < n; i += 4) {
    // Plain assignments, since the compiler does not always see through a destructured array.
    const p = i * n;
    const q = p + n;
    const r = q + n;
    const s = r + n;
    let first = -b[i];
    let second = -b[i + 1];
    let third = -b[i + 2];
    let fourth = -b[i + 3];
    for (let j = 0; j < n; j++) {
      const entry = x[j];
      first += a[p + j] * entry;
      second += a[q + j] * entry;
      third += a[r + j] * entry;
      fourth += a[s + j] * entry;
    }
    for (let j = 0; j < n; j++)
      out[j] += first * a[p + j] + second * a[q + j] + third * a[r + j] + fourth * a[s + j];
  }
}
