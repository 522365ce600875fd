// The first view's module, and the parts that the build splits off it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GALLERY, example, readProjectFile, Stepper } from '../support/engine.js';
import { METHODS, Mutator } from '../support/fuzz.js';
import { importPagePart } from '../support/page-part.js';

const { needsExact, needsExtras } = await importPagePart('plane/parts-needed.ts');

/** A fresh copy of the plane's engine, with the panels' `Stepper` but without the other parts. */
async function planeEngine(name) {
  const bindings = await import(`../../pkg/tikhonov_lab.js?${name}`);
  const main = bindings.initSync({ module: readProjectFile('target/plane.wasm') });
  const add = (part) => WebAssembly.instantiate(readProjectFile(`target/${part}.wasm`), { main });
  await add('panels');
  return { ...bindings, add };
}

/** The state after some passes, or the refusal. */
function outcome(Engine, scenario) {
  try {
    return new Engine(scenario).run(60);
  } catch (error) {
    if (!error.field) throw error;
    return error.message;
  }
}

const POLYHEDRON = { kind: 'polyhedron', inequalities: { a: [[1, 1]], b: [3] }, lower: 0 };
const OTHER_KINDS = [
  { set: POLYHEDRON },
  { set: { kind: 'whole' } },
  { set: { kind: 'simplex', sum: 2 } },
  { regularizer: { kind: 'smooth', length: 2 } },
  { objective: { kind: 'integralEquation', name: 'shaw', n: 16 } },
  {
    objective: {
      kind: 'leastSquares',
      a: { rows: 1, cols: 2, data: [1], rowIndices: [0], colIndices: [1] },
      b: [1],
    },
  },
  {
    objective: {
      kind: 'leastSquares',
      a: Array.from({ length: 3000 }, (_, i) => [+(i < 9), 0]),
      b: Array(3000).fill(1),
    },
  },
];

test('the first module has no function of the exact solver, the polyhedron or nalgebra', () => {
  const sizes = functionSizes(readProjectFile('target/plane-named.wasm'));
  assert.ok(sizes.some(([name]) => name.includes('::gprm::')));
  const left = sizes.filter(([name]) => /nalgebra|::(active_set|exact|polyhedron)::/.test(name));
  // What stays is a way into the part, or the standard library's code for holding its values.
  assert.deepEqual(
    left.filter(([name, bytes]) => bytes > 200 && !/^<?(core|alloc|std)\b/.test(name)),
    [],
  );
  const total = left.reduce((sum, [, bytes]) => sum + bytes, 0);
  assert.ok(total < 10_000, `${total} bytes`);
});

test('without its part, a method cannot run', async () => {
  for (const method of ['exact', 'accelerated', 'pairwise']) {
    const engine = await planeEngine(method);
    const scenario = { ...example('segment'), method };
    assert.throws(() => outcome(engine.Stepper, scenario), WebAssembly.RuntimeError);
  }
});

test('with only the parts that the page asks for, all work runs as in the whole module', async () => {
  const [engine, mutator] = [await planeEngine('growing'), new Mutator(2)];
  const examples = GALLERY.map(({ scenario }) => scenario);
  const scenarios = [
    ...examples,
    ...OTHER_KINDS.map((kind) => ({ ...example('segment'), ...kind })),
  ].flatMap((scenario) => [
    ...METHODS.flatMap((method) =>
      [{}, { tolerance: 1e-6 }].map((stop) => ({ ...scenario, method, stop })),
    ),
    ...Array.from({ length: 40 }, () => mutator.scenario(scenario)),
  ]);
  const compare = (scenario) =>
    assert.deepEqual(outcome(engine.Stepper, scenario), outcome(Stepper, scenario));
  const without = (needs) => scenarios.filter((scenario) => !needs(scenario ?? {}));
  assert.ok(without(needsExtras).length > 30);
  without(needsExtras).forEach(compare);
  await engine.add('extras');
  without(needsExact).forEach(compare);
  await engine.add('exact');
  scenarios.forEach(compare);
});

/** Each function's name and its size in bytes, from a module's code and name sections. */
function functionSizes(bytes) {
  let at = 8;
  const number = () => {
    let [value, shift] = [0, 0];
    do value += (bytes[at] & 127) * 2 ** (7 * shift++);
    while (bytes[at++] > 127);
    return value;
  };
  const block = (length = number()) => bytes.subarray(at, (at += length));
  const list = (read) => Array.from({ length: number() }, read);
  const skipTo = (isWanted) => {
    for (;;) {
      const [id, length] = [number(), number()];
      const end = at + length;
      if (isWanted(id)) return;
      assert.ok((at = end) < bytes.length);
    }
  };
  skipTo((id) => id === 10);
  const sizes = list(() => block().length);
  skipTo((id) => id === 0 && String(block()) === 'name');
  skipTo((id) => id === 1);
  const names = new Map(list(() => [number(), String(block())]));
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(bytes)).length;
  return sizes.map((size, i) => [names.get(imported + i) ?? '', size]);
}
