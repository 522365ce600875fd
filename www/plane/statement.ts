// A problem in the plane, written out.
import { pageFormula } from '../shared/engine.ts';
import type {
  Bounds,
  FeasibleSet,
  LinearConstraints,
  Objective,
  Regularizer,
  Vector,
} from '../shared/engine.ts';
import { rowsOf } from '../shared/model/matrix.ts';
import { pair, perAxis } from '../shared/model/pair.ts';
import { plainNumber } from '../shared/text/numbers.ts';

/** The page keeps x and y for points, though the parser also reads them as coordinates. */
const COORDINATES = ['x₁', 'x₂'];

/** A typed formula as the engine understands it, in x₁ and x₂. */
export const inCoordinates = (formula: string): string => pageFormula(formula) ?? formula;

/** A sum of coefficients times symbols, without zero terms or factors of 1. */
function sum(terms: [coefficient: number | undefined, symbol: string][]): string {
  const written = terms.flatMap(([coefficient = 0, symbol]) => {
    if (coefficient === 0) return [];
    const size = Math.abs(coefficient) === 1 && symbol ? '' : plainNumber(Math.abs(coefficient));
    return [`${coefficient < 0 ? '−' : '+'} ${size}${symbol}`];
  });
  return written.join(' ').replace(/^\+ /, '').replace(/^− /, '−') || '0';
}

function affine([x, y]: Vector, constant = 0): string {
  return sum([
    [x, 'x₁'],
    [y, 'x₂'],
    [constant, ''],
  ]);
}

function point(coordinates: Vector): string {
  return `(${Array.from(coordinates, plainNumber).join(', ')})`;
}

/** f as a formula in x₁ and x₂. */
export function objectiveText(objective: Objective): string {
  switch (objective.kind) {
    case 'formula':
      return inCoordinates(objective.text);
    case 'integralEquation':
    case 'measurement':
    case 'custom':
    case 'blur':
    case 'tomography':
    case 'imaging':
      return objective.kind;
    case 'linear':
      return affine(objective.c);
    case 'logistic':
      return rowsOf(objective.a)
        .map(
          (row, i) =>
            `ln(1 + exp(${affine(row.map((entry) => (objective.b[i] === 1 ? -entry : entry)))}))`,
        )
        .join(' + ');
    case 'huber':
      return rowsOf(objective.a)
        .map((row, i) => affine(row, -(objective.b[i] ?? 0)))
        .map((r) => `½(${r})² − ½max(|${r}| − ${plainNumber(objective.threshold)}, 0)²`)
        .join(' + ');
    case 'leastSquares':
      return rowsOf(objective.a)
        .map((row, i) => `½(${affine(row, -(objective.b[i] ?? 0))})²`)
        .join(' + ');
    case 'quadratic': {
      const [xx = 0, xy, , yy = 0] = rowsOf(objective.q).flat();
      const [x, y] = objective.c;
      return sum([
        [xx / 2, 'x₁²'],
        [xy, 'x₁x₂'],
        [yy / 2, 'x₂²'],
        [x, 'x₁'],
        [y, 'x₂'],
      ]);
    }
  }
}

/** φ as a formula in x₁ and x₂. */
export function regularizerText(regularizer: Regularizer = { kind: 'quadratic' }): string {
  if (regularizer.kind === 'formula') return inCoordinates(regularizer.text);
  const [a, b] = pair(regularizer.center ?? 0);
  const [u, v] = [a ? `(${affine([1, 0], -a)})` : 'x₁', b ? `(${affine([0, 1], -b)})` : 'x₂'];
  if (regularizer.kind === 'smooth') {
    const { length, edge } = regularizer;
    const [jump, tau] = [`(${v} − ${u})²`, plainNumber(edge ?? 0)];
    const cost = edge ? `${tau}(√((${tau})² + ${jump}) − ${tau})` : `½${jump}`;
    return `½(${u}² + ${v}²) + (${plainNumber(length)})²·${cost}`;
  }
  const weights = pair(regularizer.weights ?? 1);
  const [xx, xy = 0, , yy] = regularizer.q
    ? rowsOf(regularizer.q).flat()
    : [weights[0], 0, 0, weights[1]];
  return `½(${sum([
    [xx, `${u}²`],
    [2 * xy, u + v],
    [yy, `${v}²`],
  ])})`;
}

/** The set as inequalities that can be typed back in; none if it is not usually written so. */
export function inequalitiesOf(set: FeasibleSet): string[] {
  switch (set.kind) {
    case 'orthant':
      return ['x₁ ≥ 0', 'x₂ ≥ 0'];
    case 'simplex':
      return ['x₁ ≥ 0', 'x₂ ≥ 0', `x₁ + x₂ = ${plainNumber(set.sum)}`];
    case 'halfplanes':
      return rowsText(set, inequalityText);
    case 'box':
      return boundsText(set.lower, set.upper);
    case 'polyhedron':
      return [
        ...rowsText(set.equalities, equationText),
        ...rowsText(set.inequalities, inequalityText),
        ...boundsText(set.lower, set.upper),
      ];
    default:
      return [];
  }
}

/** What follows "D", with mathematics between dollar signs. */
export function setText(set: FeasibleSet): string {
  switch (set.kind) {
    case 'box': {
      const end = (bound: number | null | undefined, none: string) =>
        typeof bound === 'number' ? plainNumber(bound) : none;
      return ` = ${[0, 1].map((i) => `[${end(perAxis(set.lower)[i], '−∞')}, ${end(perAxis(set.upper)[i], '∞')}]`).join(' × ')}`;
    }
    case 'ball':
      return ` is the disc of radius ${plainNumber(set.radius)} about ${point(pair(set.center))}`;
    case 'l1Ball':
      return `: $${COORDINATES.map(
        (name, i) =>
          `|${sum([
            [1, name],
            [-(pair(set.center)[i] ?? 0), ''],
          ])}|`,
      ).join(' + ')} ≤ ${plainNumber(set.radius)}$`;
    case 'polygon':
      return ` is a polygon with ${set.vertices.length} vertices`;
    case 'ellipse':
      return ` is an ellipse about ${point(pair(set.center))}`;
    case 'whole':
    case 'orthant':
    case 'simplex':
    case 'halfplanes':
    case 'polyhedron': {
      const texts = inequalitiesOf(set).map((text) => `$${text}$`);
      return texts.length > 0 ? `: ${texts.join(', ')}` : ' is the whole plane';
    }
  }
}

function boundsText(lower: Bounds = null, upper: Bounds = null): string[] {
  return COORDINATES.flatMap((name, i) => {
    const chain = [perAxis(lower)[i], name, perAxis(upper)[i]].flatMap((part) =>
      typeof part === 'number' ? plainNumber(part) : (part ?? []),
    );
    return chain.length > 1 ? chain.join(' ≤ ') : [];
  });
}

const rowsText = (rows: LinearConstraints | undefined, write: typeof equationText): string[] =>
  rowsOf(rows?.a ?? []).map((row, i) => write(row, rows?.b[i] ?? 0));

const equationText = (row: number[], value: number) => `${affine(row)} = ${plainNumber(value)}`;

/** ⟨row, x⟩ ≤ bound, turned round if that saves a leading minus. */
function inequalityText(row: number[], bound: number): string {
  const sign = (row.find((entry) => entry !== 0) ?? 0) < 0 ? -1 : 1;
  return `${affine(row.map((entry) => sign * entry))} ${sign < 0 ? '≥' : '≤'} ${plainNumber(sign * bound)}`;
}
