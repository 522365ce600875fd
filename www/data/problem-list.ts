// The list of problems: the integral equations, and the made-up measurements and tables.
import { effect } from '@preact/signals-core';
import { alone } from '../shared/model/work.ts';
import { byId, create, update } from '../shared/ui/dom.ts';
import type { DataContext } from './context.ts';
import { PRESETS, presetOf } from './equation/presets.ts';
import { exampleOf, workOf } from './example-work.ts';
import { EXAMPLES } from './import/examples.ts';
import { MEASURED, exampleOfMeasurement, measuredExample } from './measurement/examples.ts';
import { ALL_KINDS } from './measurement/kinds.ts';
import { measurementOf } from './measurement/model.ts';
import { solve } from './solving.ts';
import { TYPED_PROBLEM, typedExample } from './typed-problem.ts';

export function mountProblemList(context: DataContext): void {
  const { session, settings } = context;
  const list = byId('problem', HTMLSelectElement);
  list.append(
    create(
      'optgroup',
      { label: 'Integral equations' },
      ...PRESETS.map(({ id, title }) => new Option(title, id)),
    ),
    create(
      'optgroup',
      { label: 'Made-up measurements' },
      ...Object.values(MEASURED).map(({ title }) => new Option(title)),
    ),
    create(
      'optgroup',
      { label: 'Made-up tables' },
      ...EXAMPLES.map(({ title }) => new Option(title)),
    ),
    new Option(TYPED_PROBLEM),
    create('option', { value: '', hidden: '', disabled: '' }, 'Your own data'),
  );
  list.addEventListener('change', () => {
    const example = EXAMPLES.find(({ title }) => title === list.value);
    const [kind] = ALL_KINDS.find(([kind]) => MEASURED[kind].title === list.value) ?? [];
    const work = kind
      ? { ...alone(measuredExample(kind)), picksMethod: true }
      : list.value === TYPED_PROBLEM
        ? typedExample()
        : example && workOf(example);
    if (work) {
      session.open(work);
      settings.set({ panel: kind ? 'peaks' : 'table' });
      solve(context);
      return;
    }
    const { scenario, compared = [] } = PRESETS.find(({ id }) => id === list.value) ?? PRESETS[0];
    session.open({ scenario, compared, manyStarts: false });
  });
  effect(() => {
    const { scenario } = session;
    const measurement = measurementOf(session);
    const example = measurement ? exampleOfMeasurement(measurement) : exampleOf(scenario);
    update(list, {
      value:
        presetOf(scenario)?.id ??
        example?.title ??
        (scenario.objective.kind === 'formula' ? TYPED_PROBLEM : ''),
    });
  });
}
