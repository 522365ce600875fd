// The list of problems: the integral equations, and the example tables.
import { effect } from '@preact/signals-core';
import { byId, create, update } from '../shared/ui/dom.ts';
import type { DataContext } from './context.ts';
import { PRESETS, presetOf } from './equation/presets.ts';
import { exampleOf, workOf } from './example-work.ts';
import { EXAMPLES } from './import/examples.ts';
import { solve } from './solving.ts';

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
      { label: 'Made-up tables' },
      ...EXAMPLES.map(({ title }) => new Option(title)),
    ),
    create('option', { value: '', hidden: '', disabled: '' }, 'Your own data'),
  );
  list.addEventListener('change', () => {
    const example = EXAMPLES.find(({ title }) => title === list.value);
    if (example) {
      session.open(workOf(example));
      settings.set({ panel: 'table' });
      solve(context);
      return;
    }
    const { scenario, compared = [] } = PRESETS.find(({ id }) => id === list.value) ?? PRESETS[0];
    session.open({ scenario, compared, manyStarts: false });
  });
  effect(() => {
    const { scenario } = session;
    update(list, { value: presetOf(scenario)?.id ?? exampleOf(scenario)?.title ?? '' });
  });
}
