// Seeded mutations of good input for each reader. A reader may refuse, but only with an InputError.
import assert from 'node:assert/strict';
import { pageConstraints, PageTable } from '../../pkg/tikhonov_lab.js';
import { GALLERY, Stepper, readJson, readMatrix, regularizationPath } from './engine.js';
import { seededRandom } from './random.js';

const WORDS = [
  ...'()[]|^*/+-.,;=<>e"#%\t\n\r xy019²−\0\ufeff𝑥',
  '1e308',
  '1e-320',
  '99999999999',
  'max(',
  'ln(',
  'sqrt(',
  'exp(',
  'NaN',
  '<=',
  ',,',
  '""',
  'symmetric',
  'array',
  'pattern',
  '#REF!',
  'True',
  'Total',
  '...',
  '$',
  "'",
];
const VALUES = [
  0,
  -0,
  1,
  -1,
  2,
  0.5,
  1e-12,
  1e-300,
  5e-324,
  1e9,
  1e150,
  -1e150,
  1 - 1e-16,
  null,
  true,
  '',
  'x',
  [],
  {},
  [[]],
  [0, 0],
  [[0, 0]],
];

const FORMULAS = [
  'max(0, √((x − 3)² + (y − 2)²) − 1.2)²',
  'f(x,y) = exp(-x) + ½(y-2)^2',
  'ln(cosh(2x - y)) + |y|^3',
  'x^y/2',
];
const INEQUALITIES = [
  'x + 2y <= 4\n0 ≤ y ≤ 3; x >= -1',
  'x = y, 2(x - 1) < 3',
  'x, y >= 0',
  '$\\frac{x_{1}}{2} \\le 1 \\\\ y \\ge 0$',
  '[x[0] >= 1, x[1] <= 2]',
];
const TABLES = [
  'Title\n,a,"b c"\n0,1.5,-2\n1,3e2,4\n',
  '# note\nr;p;q\nx;1,5;1.000,2\ny;2;3\n',
  '1 2\t3\n4.0D0 5 6\n',
  '%%MatrixMarket matrix coordinate real symmetric\n%\n3 3 2\n2 1 1.5\n3 3 -1\n',
  '%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n',
  'Gain,2\nid,day,share,ok,y\n1,Mon,5%,True,$3\n2,Tue,NA,False,4\n3,Mon,7%,True,5\nThe end\n',
  'r 2019 2020\n- m s\nx 1 2;\nTotal 1 2;\n',
  "A = [1 2 ...\n 3; 4 5 6]'; % note\nb = np.array([[1.5], [2]], dtype=float)",
  '# name: A\n# type: sparse matrix\n# nnz: 2\n# rows: 3\n# columns: 2\n1 1 2\n3 2 1\n\n# name: b\n# type: matrix\n1\n2\n',
  '# name: A\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n2\n',
];
const ROLES = ['a', 'b', 'weights', 'labels', 'indicators', 'ignored'];
const PENALTIES = [
  '(x - 1)^2 + xy + y^2',
  'cosh(x - y) + ½(x² + y²)',
  'sqrt(1 + x^2) + x^2/9 + y^2',
];
const REGULARIZERS = [
  { kind: 'quadratic', center: [3, 1], weights: [1, 4] },
  {
    kind: 'quadratic',
    center: 2,
    q: [
      [2, 1],
      [1, 1],
    ],
  },
  { kind: 'smooth', length: 2, edge: 0.1, center: [0, 1] },
  ...PENALTIES.map((text) => ({ kind: 'formula', text })),
];
export const METHODS = [
  'gprm',
  'cgrm',
  'gpm',
  'cgm',
  'irgp',
  'ircg',
  'accelerated',
  'pairwise',
  'exact',
];
const POLYHEDRA = [
  {
    inequalities: {
      a: [
        [1, 2],
        [-1, 1],
        [2, 4],
      ],
      b: [4, 1, 8],
    },
    lower: [-1, 0],
  },
  { equalities: { a: [[1, 1]], b: [2] }, lower: 0, upper: [3, null] },
  {
    equalities: { a: [[1, 1, 1]], b: [1] },
    inequalities: {
      a: [
        [1, 1, 0],
        [0, -1, 2],
      ],
      b: [0.6, 1],
    },
    lower: 0,
  },
].map((parts) => ({ kind: 'polyhedron', ...parts }));
const OBJECTIVES = {
  2: [
    { kind: 'leastSquares', a: [[1, 2]], b: [4] },
    {
      kind: 'quadratic',
      q: [
        [1, 0],
        [0, 0],
      ],
      c: [1, -1],
    },
  ],
  3: [
    {
      kind: 'leastSquares',
      a: [
        [1, 2, 2],
        [1, 2000, 2000],
      ],
      b: [1, 3],
    },
    {
      kind: 'quadratic',
      q: [
        [2, 1, 0],
        [1, 2, 0],
        [0, 0, 0],
      ],
      c: [-1, 0, 1],
    },
  ],
};

export class Mutator {
  constructor(seed) {
    this.random = seededRandom(seed);
  }

  below(limit) {
    return Math.floor(this.random() * limit);
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  text(text) {
    for (let edits = 1 + this.below(4); edits > 0; edits--) {
      const [at, length] = [this.below(text.length + 1), this.pick([0, 0, 1, 1, 3, 12])];
      const copied = text.slice(this.below(text.length)).slice(0, 9);
      text =
        text.slice(0, at) +
        this.pick(['', copied, this.pick(WORDS), this.pick(WORDS)]) +
        text.slice(at + length);
    }
    return text;
  }

  /** A copy with one part, at any depth, replaced or removed. */
  json(value) {
    const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    if (keys.length === 0 || this.random() < 0.04) return this.pick([...VALUES, undefined]);
    const key = this.pick(keys);
    return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
      [key]: this.json(value[key]),
    });
  }

  scenario(scenario) {
    const { set, params } = this.pick(GALLERY).scenario;
    let mutated = { ...scenario, ...this.pick([{}, { set, params }]), method: this.pick(METHODS) };
    for (let edits = this.below(4); edits > 0; edits--) mutated = this.json(mutated);
    return mutated;
  }
}

function randomChoices(mutator) {
  const role = () => ({ column: 1 + mutator.below(4), role: mutator.pick(ROLES) });
  const some = () =>
    mutator.pick([
      {},
      {},
      {},
      {},
      { header: mutator.pick([true, false]) },
      { labelColumn: mutator.below(4) },
      { separator: mutator.pick(['blank', 'none', 'comma']) },
      { firstLine: mutator.below(7) },
      { lastLine: mutator.below(7) },
      { dropIncomplete: true },
      { columns: [role(), role()] },
      { variable: 'b' },
      { intercept: mutator.pick([true, false]), standardise: true },
    ]);
  return { ...some(), ...some(), ...some() };
}

/** Reads as the page's editor does: it shows the grid, and then tries each remedy on offer. */
function edit(bytes, choices) {
  const table = new PageTable(bytes);
  try {
    const { fault, warnings, found } = table.read(choices);
    const { rows } = table.window(fault?.line ?? found.firstLine, 1, 9, 9);
    assert.ok(rows.every((row, i) => i === 0 || row.line > rows[i - 1].line));
    for (const remedy of [fault, ...warnings].flatMap((remark) => remark?.remedies ?? []))
      table.read({ ...choices, ...remedy.choices });
  } finally {
    table.free();
  }
}

function exercise(scenario) {
  const stepper = new Stepper(scenario);
  const { x, value } = stepper.run(150);
  stepper.free();
  assert.ok([...x, value].every(Number.isFinite), 'the state is not finite');
  if (x.length === 2)
    assert.ok(
      !regularizationPath(scenario, [0.5]).points.flat().some(Number.isNaN),
      'the path is NaN',
    );
}

const { scenario: opening } = GALLERY[0];
const SCENARIOS = [
  ...GALLERY.map(({ scenario }) => scenario),
  { ...readJson('tests/fixtures/v1/equation.json'), page: undefined },
];

/** For each reader: how to make an input, and how to try it. */
export const READERS = {
  formula: [
    (mutator) => mutator.text(mutator.pick(FORMULAS)),
    (text) => exercise({ ...opening, objective: { kind: 'formula', text } }),
  ],
  inequalities: [
    (mutator) => mutator.text(mutator.pick(INEQUALITIES)),
    (text) => {
      const { Ok, Err } = pageConstraints(text, ['x', 'y'], 'variable');
      if (Err) {
        assert.ok(Err.place.from <= Err.place.to && Err.place.to <= [...text].length);
        throw Object.assign(new Error(`set: ${Err.message}`), { field: 'set', code: 'syntax' });
      }
      const a = Ok.map(({ terms }) => [0, 1].map((j) => new Map(terms).get(j) ?? 0));
      exercise({ ...opening, set: { kind: 'halfplanes', a, b: Ok.map(({ limit }) => limit) } });
    },
  ],
  scenario: [(mutator) => mutator.scenario(mutator.pick(SCENARIOS)), exercise],
  polyhedron: [
    (mutator) => {
      const set = mutator.pick(POLYHEDRA);
      const [row] = (set.equalities ?? set.inequalities).a;
      let problem = { set, objective: mutator.pick(OBJECTIVES[row.length]) };
      for (let edits = mutator.below(4); edits > 0; edits--) problem = mutator.json(problem);
      const method = mutator.pick(['exact', mutator.pick(METHODS)]);
      return { ...problem, method, stop: mutator.pick([{}, { tolerance: 1e-6 }]) };
    },
    exercise,
  ],
  regularizer: [
    (mutator) => ({
      ...mutator.pick(GALLERY).scenario,
      method: mutator.pick(METHODS),
      regularizer: mutator.pick([
        mutator.json(mutator.pick(REGULARIZERS)),
        { kind: 'formula', text: mutator.text(mutator.pick(PENALTIES)) },
      ]),
    }),
    exercise,
  ],
  matrix: [
    (mutator) => ({
      text: mutator.text(mutator.pick(TABLES)),
      encoding: mutator.pick(['utf8', 'utf8', 'latin1', 'utf16le']),
      layout: randomChoices(mutator),
    }),
    ({ text, encoding, layout }) => {
      edit(Buffer.from(text, encoding), layout);
      const { rows, cols, data, rowIndices, columnNames } = readMatrix(
        Buffer.from(text, encoding),
        layout,
      );
      assert.ok(
        rows > 0 && cols > 0 && data.every(Number.isFinite),
        'the matrix is empty or not finite',
      );
      assert.deepEqual(
        [data.length, columnNames?.length ?? cols],
        [rowIndices?.length ?? rows * cols, cols],
      );
    },
  ],
};

/** Returns whether the input was accepted. */
export function tryInput(reader, input) {
  try {
    READERS[reader][1](input);
    return true;
  } catch (error) {
    if (error.field) return false;
    throw new Error(`${reader}: ${error.message} on ${JSON.stringify(input)}`, { cause: error });
  }
}
