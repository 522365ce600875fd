// Runs and paths computed independently in high precision, through the built module.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Stepper, assertNear, readJson, regularizationPath } from '../support/engine.js';

const cases = (kind) => [
  ...readJson(`tests/cases/${kind}.json`),
  ...(kind === 'traces' ? readJson('tests/cases/general-traces.json') : []),
  ...readJson(`tests/cases/regularizer-${kind}.json`).map((one) => ({
    ...one,
    name: `${one.name}, with φ`,
  })),
];

for (const { name, scenario, steps } of [
  ...cases('traces'),
  ...readJson('tests/cases/pictures.json'),
]) {
  test(`trace ${name}`, () => {
    const stepper = new Stepper(scenario);
    for (const [index, expected] of steps.entries()) {
      const record = stepper.step();
      for (const [key, value] of Object.entries(expected)) {
        const context = `pass ${index}, ${key}`;
        if (['x', 'y', 'residual'].includes(key)) assertNear(record[key], value, 1e-7, context);
        else assert.equal(record[key], value, context);
      }
    }
  });
}

for (const { name, scenario, eps, points, minNorm, fStar } of cases('paths')) {
  test(`path ${name}`, () => {
    const found = regularizationPath(scenario, eps);
    assertNear(found.points.flat(), points.flat(), 1e-6);
    assertNear(found.minNorm, minNorm, 1e-6);
    assertNear(found.fStar, fStar, 1e-6);
  });
}
