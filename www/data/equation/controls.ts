// Choosing an integral equation's size and noise, and the start.
import { effect } from '@preact/signals-core';
import { pageEquation } from '../../shared/engine.ts';
import type { Scenario } from '../../shared/engine.ts';
import { roundTo } from '../../shared/text/numbers.ts';
import { byId, showError, update } from '../../shared/ui/dom.ts';
import { constraintOf, setFor } from '../constraint.ts';
import { equationOf } from '../context.ts';
import type { DataSession, EquationObjective } from '../context.ts';
import { resizedRegularizer } from '../regularizer/sketch.ts';

const SIZES = [16, 32, 64, 128, 256, 512, 1024];
const CYCLES = [2, 5, 10, 20, 40];
/** A wiggle's height, over the true solution's. */
const WIGGLE_HEIGHT = 0.25;

/** The same problem with another n: the set, φ and the start keep their meaning as functions. */
function resized(scenario: Scenario, objective: EquationObjective, n: number): Partial<Scenario> {
  const [from, to] = [pageEquation(objective).unit, pageEquation({ ...objective, n }).unit];
  const [{ kind, values }, { start }] = [constraintOf(scenario.set, from), scenario];
  return {
    objective: { ...objective, n },
    set: setFor(kind, values, to),
    regularizer: resizedRegularizer(scenario.regularizer, objective, n),
    start:
      start && 'cycles' in start
        ? { ...start, amplitude: (start.amplitude * to) / from }
        : undefined,
  };
}

/** Selects the value, adding it to the list if a file brought another. */
function show(list: HTMLSelectElement, value: number, text: string): void {
  if (![...list.options].some((option) => option.value === String(value)))
    list.append(new Option(text, String(value)));
  update(list, { value: String(value) });
}

export function mountEquation(session: DataSession): void {
  const [size, cycles] = [byId('size', HTMLSelectElement), byId('cycles', HTMLSelectElement)];
  const noise = byId('noise', HTMLInputElement);
  const edit = (changes: (objective: EquationObjective) => Partial<Scenario>) => () => {
    const objective = equationOf(session);
    if (!objective) return;
    const [changed, { ownStop }] = [changes(objective), session];
    // The first noise brings the stop at its level.
    const isFirst =
      !objective.noise &&
      ownStop?.misfit === undefined &&
      equationOf({ scenario: { ...session.scenario, ...changed } })?.noise;
    const error = session.edit({
      ...changed,
      ...(isFirst && { stop: { ...ownStop, discrepancy: true } }),
    });
    showError(byId('problem-message'), error?.field ?? '', error);
  };

  size.append(...SIZES.map((n) => new Option(String(n))));
  size.addEventListener(
    'change',
    edit((objective) => resized(session.scenario, objective, Number(size.value))),
  );
  cycles.append(
    new Option('zero', '0'),
    ...CYCLES.map((count) => new Option(`${count} waves`, String(count))),
  );
  cycles.addEventListener(
    'change',
    edit((objective) => {
      const { unit, peak } = pageEquation(objective);
      return {
        start:
          cycles.value === '0'
            ? undefined
            : { cycles: Number(cycles.value), amplitude: roundTo(WIGGLE_HEIGHT * peak * unit, 3) },
      };
    }),
  );
  // The slider's left end is no noise at all.
  noise.addEventListener(
    'input',
    edit((objective) => ({
      objective: {
        ...objective,
        noise: noise.value === noise.min ? 0 : roundTo(10 ** noise.valueAsNumber, 2),
      },
    })),
  );
  byId('reseed').addEventListener(
    'click',
    edit((objective) => ({ objective: { ...objective, seed: (objective.seed ?? 1) + 1 } })),
  );

  effect(() => {
    const [objective, { start }] = [equationOf(session), session.scenario];
    for (const id of ['equation', 'equation-more']) update(byId(id), { hidden: !objective });
    if (!objective) return;
    const [share, waves] = [
      objective.noise ?? 0,
      start && 'cycles' in start ? start.cycles : start ? -1 : 0,
    ];
    show(size, objective.n, String(objective.n));
    show(cycles, waves, waves < 0 ? 'as given' : `${waves} waves`);
    const text = share > 0 ? `${roundTo(100 * share, 2)}%` : 'none';
    update(noise, {
      value: share > 0 ? Math.log10(share).toFixed(1) : noise.min,
      ariaValueText: text,
    });
    update(byId('noise-value'), { textContent: text });
    update(byId('reseed', HTMLButtonElement), { disabled: share === 0 });
  });
}
