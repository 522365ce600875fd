// The method with its parameters, and D and φ in any number of unknowns, written out.
import type { Bounds, FeasibleSet, Regularizer, Vector } from '../engine.ts';
import { parametersOf, shortName } from '../model/methods.ts';
import { PARAMETERS } from '../model/parameters.ts';
import { formulasText } from '../model/schedules.ts';
import type { Session } from '../model/session.ts';
import { plainNumber, roundTo } from '../text/numbers.ts';

/** For use between dollar signs. */
const numberText = (value: number) => plainNumber(value).replace(/e\+?(.*)/, '×10^{$1}');

export function methodStatement({ method, scenario, facts }: Session): string {
  const values = parametersOf(scenario).flatMap((name) => {
    const found = facts.params[name];
    const value = scenario.params?.[name] ?? (found && roundTo(found, 4));
    return value ? `${PARAMETERS[name].math.slice(0, -1)} = ${numberText(value)}$` : [];
  });
  const parts = [formulasText(scenario), ...values].filter(Boolean);
  return shortName(method) + (parts.length > 0 ? ` with ${parts.join(', ')}` : '');
}

const entriesOf = (given: Bounds | undefined) =>
  typeof given === 'object' && given ? Array.from(given) : [given ?? null];

/** x, less its centre if it has one. */
const shifted = (center: Vector | number = 0) => (entriesOf(center).some(Boolean) ? 'x − c' : 'x');

/** A bound that differs from entry to entry goes by `name`. */
function boundsText(lower: Bounds | undefined, upper: Bounds | undefined): string[] {
  const end = (bounds: Bounds | undefined, name: string) => {
    const [first, ...others] = new Set(entriesOf(bounds));
    return others.length > 0 ? [name] : typeof first === 'number' ? [numberText(first)] : [];
  };
  const chain = [...end(lower, 'lo_i'), 'x_i', ...end(upper, 'hi_i')];
  return chain.length > 1 ? [`$${chain.join(' ≤ ')}$`] : [];
}

function conditionsOf(set: FeasibleSet): string[] {
  const counted = (rows: Vector | undefined, one: string, many: string) =>
    rows?.length ? [`${rows.length} linear ${rows.length > 1 ? many : one}`] : [];
  switch (set.kind) {
    case 'whole':
      return [];
    case 'orthant':
      return ['$x_i ≥ 0$'];
    case 'box':
      return boundsText(set.lower, set.upper);
    case 'ball':
    case 'l1Ball':
      return [
        `$‖${shifted(set.center)}‖${set.kind === 'ball' ? '' : '_1'} ≤ ${numberText(set.radius)}$`,
      ];
    case 'simplex':
      return ['$x_i ≥ 0$', `$Σx_i = ${numberText(set.sum)}$`];
    case 'polyhedron':
      return [
        ...counted(set.equalities?.b, 'equation', 'equations'),
        ...counted(set.inequalities?.b, 'inequality', 'inequalities'),
        ...boundsText(set.lower, set.upper),
      ];
    case 'halfplanes':
      return counted(set.b, 'inequality', 'inequalities');
    case 'polygon':
      return [`a polygon with ${set.vertices.length} vertices`];
    case 'ellipse':
      return ['an ellipse'];
  }
}

/** A formula of the user's, as plain text. */
export const asText = (formula: string): string =>
  formula.replace(/^.*=\s*/s, '').replaceAll('$', '');

function regularizerText(regularizer: Regularizer): string {
  if (regularizer.kind === 'formula') return `$φ$ = ${asText(regularizer.text)}`;
  const u = shifted(regularizer.center);
  const factor = u === 'x' ? u : `(${u})`;
  if (regularizer.kind === 'quadratic') {
    if (regularizer.q) return `$φ = ½⟨${u}, R${factor}⟩$ for a given matrix $R$`;
    const [weight = 1, ...others] = new Set(entriesOf(regularizer.weights ?? 1));
    if (others.length > 0) return `$φ = ½Σq_i${factor}_i^2$ for given weights $q_i$`;
    return `$φ = ${weight === 1 ? '' : `${numberText(weight ?? 1)}·`}½‖${u}‖^2$`;
  }
  const { length, edge, order } = regularizer;
  if (order === 2)
    return `$φ = ½‖${u}‖^2 + ½ℓ^4Σd_i^2$, with $ℓ = ${numberText(length)}$ and $d_i$ the second difference of $${u}$ at entry $i$`;
  const cost = edge ? 'ℓ^2Σh(√(h^2 + s_i^2) − h)' : '½ℓ^2Σs_i^2';
  const values = `$ℓ = ${numberText(length)}$${edge ? `, $h = ${numberText(edge)}$` : ''}`;
  return `$φ = ½‖${u}‖^2 + ${cost}$, with ${values} and $s_i$ the slope of $${u}$ at entry $i$`;
}

/** The whole statement of a problem in many unknowns, given that of f. */
export function statementWith(objective: string, session: Session): string[] {
  const { set, regularizer } = session.scenario;
  const conditions = conditionsOf(set);
  return [
    objective,
    conditions.length > 0 ? `$D$: ${conditions.join(', ')}` : '$D$ is the whole space',
    ...(regularizer && !session.facts.regularizer.isSquaredNorm
      ? [regularizerText(regularizer)]
      : []),
    methodStatement(session),
  ];
}

export const noiseText = (share = 0): string =>
  share > 0 ? `${roundTo(100 * share, 3)}% noise` : 'no noise';
