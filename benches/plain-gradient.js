// Prints the milliseconds that a gradient takes in plain JavaScript. It runs in a process of its
// own, since a growing wasm memory makes every typed array in its process slower.
import { fastest } from './report.js';

/** Aᵀ(Ax − b) on typed arrays, in one pass over the rows. */
function plainGradient(a, b, x, out) {
  const n = x.length;
  out.fill(0);
  for (let i = 0, start = 0; i < b.length; i++, start += n) {
    let residual = -b[i];
    for (let j = 0; j < n; j++) residual += a[start + j] * x[j];
    for (let j = 0; j < n; j++) out[j] += residual * a[start + j];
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
