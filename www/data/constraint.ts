// Choosing D. For an integral equation its numbers are those of the function, whatever n is.
import { effect } from '@preact/signals-core';
import { pageEquation } from '../shared/engine.ts';
import type { FeasibleSet, InputError, Page } from '../shared/engine.ts';
import { parseNumber, plainNumber, roundTo } from '../shared/text/numbers.ts';
import { byId, create, showError, update } from '../shared/ui/dom.ts';
import { mountTypedConstraints } from './constraints/field.ts';
import { canBeTyped, readTyped, typedSetOf } from './constraints/text.ts';
import { equationOf } from './context.ts';
import type { DataSession } from './context.ts';

/** The name of each kind, and of its numbers. For an integral equation, a sum is an integral. */
const KINDS = {
  whole: ['no constraint'],
  orthant: ['x ≥ 0'],
  box: ['bounds', 'Lower bound', 'Upper bound'],
  ball: ['ball: ‖x‖ ≤', 'Radius'],
  l1Ball: ['ℓ₁ ball: Σ|x| ≤', 'Total size'],
  simplex: ['x ≥ 0, with Σx =', 'Total mass'],
  polyhedron: ['typed constraints'],
} as const;

type Kind = keyof typeof KINDS;
type Values = (number | null)[];

/** An entry of x is `unit` times the function's value. Null is no bound. */
export function setFor(
  kind: Kind | 'other',
  [first = null, second = null]: Values,
  unit: number,
): FeasibleSet {
  switch (kind) {
    case 'box':
      return {
        kind,
        lower: first === null ? null : first * unit,
        upper: second === null ? null : second * unit,
      };
    case 'ball':
      return { kind, center: 0, radius: first ?? NaN };
    case 'l1Ball':
      return { kind, center: 0, radius: (first ?? NaN) / unit };
    case 'simplex':
      return { kind, sum: (first ?? NaN) / unit };
    default:
      return { kind: kind === 'orthant' ? kind : 'whole' };
  }
}

/** The inverse of `setFor`. A file can bring a set that it cannot make. */
export function constraintOf(
  set: FeasibleSet,
  unit: number,
): { kind: Kind | 'other'; values: Values } {
  const tidy = (value: number | null) => (value === null ? null : roundTo(value, 12));
  const { kind } = set;
  if (kind === 'whole' || kind === 'orthant') return { kind, values: [] };
  if (kind === 'simplex') return { kind, values: [tidy(set.sum * unit)] };
  if ((kind === 'ball' || kind === 'l1Ball') && set.center === 0)
    return { kind, values: [tidy(set.radius * (kind === 'ball' ? 1 : unit))] };
  const bounds =
    kind === 'box'
      ? [set.lower, set.upper].filter((bound) => bound === null || typeof bound === 'number')
      : [];
  return bounds.length === 2
    ? { kind: 'box', values: bounds.map((bound) => tidy(bound && bound / unit)) }
    : { kind: 'other', values: [] };
}

/** What was typed before, or else the present set written out, or else no constraints. */
function startTyping(session: DataSession): InputError | undefined {
  const earlier = session.work.aside?.constraints;
  const again = earlier ? readTyped(earlier, session.scenario.objective) : undefined;
  const typed = again && 'set' in again ? again : typedSetOf(session.work);
  return session.edit(
    { set: typed?.set ?? { kind: 'polyhedron' } },
    { constraints: typed?.text ?? '' },
  );
}

export function mountConstraint(session: DataSession): void {
  const [list, fields, message] = [
    byId('constraint', HTMLSelectElement),
    byId('constraint-values'),
    byId('problem-message'),
  ];
  const sizes = (): Omit<Page.Sizes, 'discrepancy'> => {
    const equation = equationOf(session);
    return equation ? pageEquation(equation) : { unit: 1, peak: 1, norm: 1, mass: 1 };
  };
  const shownConstraint = (): ReturnType<typeof constraintOf> =>
    session.scenario.set.kind === 'polyhedron' && typedSetOf(session.work)
      ? { kind: 'polyhedron', values: [] }
      : constraintOf(session.scenario.set, sizes().unit);
  const apply = (values: Values, name: string) =>
    showError(
      message,
      name,
      session.edit({ set: setFor(list.value as Kind, values, sizes().unit) }),
    );

  list.append(
    ...Object.entries(KINDS).map(([kind, [name]]) => new Option(name, kind)),
    create('option', { value: 'other', hidden: '', disabled: '' }, 'as in the file'),
  );
  mountTypedConstraints(session);
  list.addEventListener('change', () => {
    if (list.value === 'polyhedron') {
      const error = startTyping(session);
      showError(message, 'D', error);
      list.value = shownConstraint().kind;
      return;
    }
    // The true solution just fits in the set.
    const { peak, norm, mass } = sizes();
    const fitting: Partial<Record<string, number[]>> = {
      box: [0, peak],
      ball: [norm],
      l1Ball: [mass],
      simplex: [mass],
    };
    apply(
      (fitting[list.value] ?? []).map((value) => roundTo(value, 4)),
      'D',
    );
  });
  fields.addEventListener('change', () => {
    const inputs = [...fields.querySelectorAll('input')];
    apply(
      inputs.map(({ value }) => (value.trim() === '' ? null : parseNumber(value))),
      inputs.length > 1 ? 'A bound' : 'This',
    );
  });
  effect(() => {
    const { kind, values } = shownConstraint();
    const names = kind === 'other' ? [] : KINDS[kind].slice(1);
    Object.values(KINDS).forEach(([name], i) => {
      const option = list.item(i);
      if (option) update(option, { text: equationOf(session) ? name.replace('Σ', '∫') : name });
    });
    const typing = list.querySelector<HTMLOptionElement>('[value=polyhedron]');
    const isBarred = !canBeTyped(session.scenario.objective);
    if (typing) update(typing, { hidden: isBarred, disabled: isBarred });
    update(list, { value: kind });
    showError(message, '');
    if (fields.dataset.kind !== kind)
      fields.replaceChildren(
        ...names.map((name) =>
          create('input', {
            'aria-label': name,
            title: name,
            placeholder: 'none',
            autocomplete: 'off',
          }),
        ),
      );
    fields.dataset.kind = kind;
    fields
      .querySelectorAll('input')
      .forEach((input, i) =>
        update(input, { value: typeof values[i] === 'number' ? plainNumber(values[i]) : '' }),
      );
  });
}
