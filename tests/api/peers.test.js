// A benchmark is fair only if its peer does the same work.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plainGprm } from '../../benches/plain-gprm.js';
import { plainGradient } from '../../benches/plain-gradient.js';
import { mountPlainPage } from '../../benches/plain-page.js';
import { assertNear, example, solve } from '../support/engine.js';

const params = { eps0: 1, nu: 0.5, sigma: 1, beta: 0.5, theta: 0.5 };
const scenario = { ...example('plain'), method: 'gprm', params, stop: { maxIterations: 10_000 } };

test("the plain gprm makes the lab's iterates", () => {
  const { x, iterations } = plainGprm(scenario, 10_000);
  assert.equal(iterations, 10_000);
  assertNear(x, solve(scenario).x, 1e-9);
});

test("the plain gradient is that of the lab's first gpm step", () => {
  const [a, b, start] = [64, 8, 8].map((n) => Array.from({ length: n }, (_, i) => Math.sin(i * n)));
  const gradient = new Float64Array(8);
  plainGradient(a, b, start, gradient);
  const { x } = solve({
    objective: { kind: 'leastSquares', a: { rows: 8, cols: 8, data: a }, b },
    set: { kind: 'whole' },
    start,
    method: 'gpm',
    params: { step: 0.01 },
    stop: { maxIterations: 1 },
  });
  assertNear(
    x,
    start.map((entry, i) => entry - 0.01 * gradient[i]),
    1e-12,
  );
});

test('the plain page draws a thinned run, to its end, on canvases of the sizes given', (t) => {
  const lines = [[], []];
  const canvases = lines.map((line) => {
    const context = { canvas: { width: 1, height: 1 }, lineTo: (...point) => line.push(point) };
    return { getContext: () => ({ ...context, fillRect() {}, beginPath() {}, stroke() {} }) };
  });
  const body = { appendChild: () => ({ addEventListener() {} }) };
  const element = () => ({});
  globalThis.document = {
    body,
    querySelectorAll: () => canvases,
    createElement: element,
    getElementById: element,
  };
  t.after(() => delete globalThis.document);

  mountPlainPage({
    scenario,
    iterations: 10_000,
    sizes: [
      [698, 493],
      [324, 185],
    ],
  });
  assert.deepEqual(body.innerHTML.match(/\d+/g), ['698', '493', '324', '185']);
  for (const line of lines) assert.ok(line.length > 100 && line.length < 500);
  const [x, y] = solve(scenario).x;
  assertNear(lines[0].at(-1), [0.2 + 0.15 * x, 0.75 - 0.2 * y], 1e-6);
});
