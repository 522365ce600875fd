// Prints the milliseconds that a gradient takes in plain JavaScript. It runs in a process of its
// own, since a growing wasm memory makes every typed array in its process slower.
import { fastest } from './report.js';

/** Aᵀ(Ax − b) on typed arrays, four rows at a time as in the wasm kernel. Four must divide n. */
function plainGradient(a, b, x, out) {
  const n = x.length;
  out.fill(0);
  for (let i = 0; i < n; i += 4) {
    const [p, q, r, s] = [i * n, (i + 1) * n, (i + 2) * n, (i + 3) * n];
    let [first, second, third, fourth] = [-b[i], -b[i + 1], -b[i + 2], -b[i + 3]];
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

const n = Number(process.argv[2]);
const [a, b, x, out] = [n * n, n, n, n].map((length) =>
  Float64Array.from({ length }, (_, i) => Math.sin(i)),
);
const count = Math.floor(4e7 / n ** 2);
const work = () => {
  for (let i = 0; i < count; i++) plainGradient(a, b, x, out);
};
console.log(String(fastest(work, 7) / count));
