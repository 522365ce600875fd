// Borders, guessed blurs, and what the first matrix of `accelerated` saves.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertNear, guessBlur, readJson, solve } from '../support/engine.js';
import { disc, flat, leaves, shaken, stroke } from '../support/leaves.js';

const WHOLE = { kind: 'whole' };

test('each border is SciPy’s, with odd and even sides', () => {
  for (const { border, psf, x, b } of readJson('tests/fixtures/photographs/borders.json')) {
    const sides = { width: b[0].length, height: b.length };
    const objective = { kind: 'blur', ...sides, psf, border, b: b.flat() };
    const { value } = solve({ objective, set: WHOLE, start: x.flat(), stop: { maxIterations: 0 } });
    assert.ok(value < 1e-18, `${border}, ${psf}: ${value}`);
  }
});

test('a psf of one row may be long', () => {
  const [psf, b] = [[new Array(600).fill(1 / 600)], new Array(2000).fill(1)];
  const objective = { kind: 'blur', width: 2000, height: 1, psf, b };
  const { x } = solve({ objective, set: WHOLE, method: 'accelerated', stop: { finalEps: 1e-6 } });
  assertNear([...x], b, 1e-2);
});

test('a blur is named, with its size, direction and noise, and a sharp picture has none', () => {
  const sharp = leaves(400, 300);
  const guess = (rows) => guessBlur({ width: 400, height: 300, pixels: flat(rows) });
  const { through, noise } = guess(shaken(sharp, stroke(6, 1, -1)));
  assert.equal(through.kind, 'motion');
  assertNear([through.length, through.angle], [13 * Math.SQRT2, 45], 2.5);
  assertNear(noise, 0.01 / Math.sqrt(12), 5e-4);
  const defocus = guess(shaken(sharp, disc(5))).through;
  assert.equal(defocus.kind, 'disc');
  assertNear(defocus.radius, 5, 0.4);
  assert.equal(guess(sharp).through, undefined);
  assert.throws(() => guessBlur({ width: 4, height: 4, pixels: [1] }), /pixels/);
});

test('the noise is not mistaken for what a slight blur lets through', () => {
  const sharp = leaves(400, 300);
  for (const offsets of [stroke(3, 1, 0), stroke(6, 0, 1), disc(2)]) {
    const { noise } = guessBlur({ width: 400, height: 300, pixels: flat(shaken(sharp, offsets)) });
    assertNear(noise, 0.01 / Math.sqrt(12), 5e-4);
  }
});

test('the first matrix saves most of the gradients, on a picture and along a vector', () => {
  const through = { kind: 'gaussian', deviation: 2.5 };
  for (const [objective, regularizer] of [
    [{ kind: 'imaging', picture: { name: 'coast', size: 64 }, through, noise: 0.01 }],
    [
      { kind: 'integralEquation', name: 'shaw', n: 256, noise: 0.01 },
      { kind: 'smooth', length: 100 },
    ],
  ]) {
    const scenario = { objective, regularizer, set: WHOLE, method: 'accelerated' };
    const params = { eps0: 0.0128, nu: 0.5, sigma: 0.5 };
    // A run with a tolerance has no first matrix.
    const [quick, plain] = [undefined, 1e-12].map((tolerance) =>
      solve({ ...scenario, params, stop: { finalEps: 5e-5, tolerance } }),
    );
    assert.ok(3 * quick.gradients < plain.gradients, `${quick.gradients}, ${plain.gradients}`);
    assertNear([...quick.x], [...plain.x], 0.02 * Math.hypot(...plain.x));
  }
});
