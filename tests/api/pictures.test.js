// What the view for pictures claims of its examples, and that saved pictures never change.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Stepper, assertNear, memory, readJson, solve } from '../support/engine.js';
import { importPagePart } from '../support/page-part.js';

const { PRESETS } = await importPagePart('pictures/presets.ts');
const workOf = (title) => PRESETS.find((preset) => preset.title === title).work;

const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);
const less = (a, b) => a.map((entry, i) => entry - b[i]);
const norm = (a) => Math.sqrt(dot(a, a));

const drawn = (objective, picture, strokes) =>
  solve({
    objective,
    set: { kind: 'whole' },
    start: { picture, strokes },
    stop: { maxIterations: 0 },
  });

function errorOf({ objective }, x) {
  const truth = drawn(objective, objective.picture.name).x;
  return norm(less(x, truth)) / norm(truth);
}

test('GPM fits the scan and keeps the face, and GPRM erases it', () => {
  const { scenario } = workOf('The ghost');
  const face = drawn(scenario.objective, 'face').x;
  const kept = (method) => {
    const [from, without] = [scenario.start, undefined].map((start) =>
      solve({ ...scenario, method, start }),
    );
    return { share: norm(less(from.x, without.x)) / norm(face), value: from.value };
  };
  const [plain, regularized] = [kept('gpm'), kept('gprm')];
  assert.ok(Math.sqrt(plain.value / drawn(scenario.objective, 'blank').value) < 0.003);
  assert.ok(plain.share > 0.5, `${plain.share}`);
  assert.ok(regularized.share < 0.005, `${regularized.share}`);
});

test('at the discrepancy level, smooth beats plain and edge-preserving beats both', () => {
  const { scenario, compared } = workOf('Three regularizers');
  const [plain, smooth, edges] = [...compared, {}].map((variant) => {
    const { x, reason } = solve({ ...scenario, ...variant });
    assert.match(reason, /misfit/);
    return errorOf(scenario, x);
  });
  assert.ok(plain > smooth && smooth > 2 * edges, `${[plain, smooth, edges]}`);
});

for (const title of ['A blurred coast', 'Out of focus', 'A shaken camera']) {
  test(`${title} goes from blurred through sharper to ruined`, () => {
    const { scenario } = workOf(title);
    const stops = [{ maxIterations: 0 }, scenario.stop, { finalEps: scenario.stop.finalEps }];
    const [blurred, sharp, ruined] = stops.map((stop) =>
      errorOf(scenario, solve({ ...scenario, stop }).x),
    );
    assert.ok(sharp < 0.8 * blurred && ruined > blurred, `${[blurred, sharp, ruined]}`);
  });
}

test('the discrepancy level is the first whose misfit is within 1.01 times the noise', () => {
  const picture = { name: 'coast', size: 32 };
  const clean = { kind: 'imaging', picture, through: { kind: 'disc', radius: 2 } };
  const [objective, set] = [{ ...clean, noise: 0.02 }, { kind: 'whole' }];
  const noise = 0.02 * Math.sqrt(2 * drawn(clean, 'blank').value);
  assertNear(Math.sqrt(2 * drawn(objective, 'coast').value), noise, 1e-12);
  const end = (stop) => solve({ objective, set, method: 'accelerated', stop });
  assert.deepEqual(end({ discrepancy: true }), end({ misfit: 1.01 * noise }));
});

test('each built-in picture, blur and stroke is as saved links expect', () => {
  const samples = readJson('tests/fixtures/v1/pictures-drawn.json');
  assert.equal(samples.length, 5);
  for (const { objective, value, sum, moment } of samples) {
    const { x, value: found } = drawn(objective, objective.picture.name, [
      { shade: 0.5, width: 60, points: [100, 200, 900, 700, 900, 700] },
    ]);
    assertNear(
      [
        found,
        dot(
          x,
          x.map(() => 1),
        ),
        dot(
          x,
          x.map((_, i) => Math.sin(i)),
        ),
      ],
      [value, sum, moment],
      1e-9,
    );
  }
});

test('a run on a picture takes no more memory as it goes on', () => {
  const stepper = new Stepper({ ...workOf('A blurred coast').scenario, stop: {} });
  stepper.run(5);
  const before = memory.buffer.byteLength;
  assert.ok(stepper.run(200).iterations > 150);
  assert.equal(memory.buffer.byteLength, before);
  stepper.free();
});
