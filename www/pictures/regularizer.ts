// Choosing φ, and whether the pixels are kept between black and white.
import { effect } from '@preact/signals-core';
import { METHODS, shortName } from '../shared/model/methods.ts';
import { regularizerName } from '../shared/model/runs.ts';
import { byId, showError, update } from '../shared/ui/dom.ts';
import { notify } from '../shared/ui/notice.ts';
import type { PictureSession } from './context.ts';
import { FINAL_EPS, QUICKLY, REGULARIZERS, UNIT_BOX } from './presets.ts';

export function mountRegularizer(session: PictureSession): void {
  const [list, box] = [
    byId('regularizer-kind', HTMLSelectElement),
    byId('bounded', HTMLInputElement),
  ];
  const other = new Option('other');
  list.append(...Object.keys(REGULARIZERS).map((name) => new Option(name)), other);
  const edit = (changes: Parameters<PictureSession['edit']>[0]) =>
    showError(byId('problem-message'), '', session.edit(changes));
  list.addEventListener('change', () => {
    const name = list.value as keyof typeof REGULARIZERS;
    const { method, scenario } = session;
    const crawls =
      name !== 'plain' &&
      METHODS[method].isTwoLevel &&
      METHODS[method].parameters.includes('theta');
    const stop = { finalEps: FINAL_EPS, ...scenario.stop };
    edit({
      regularizer: name === 'plain' ? undefined : REGULARIZERS[name],
      ...(crawls && { method: 'accelerated', params: QUICKLY, stop }),
    });
    if (crawls)
      notify(
        `This φ makes the steps of ${shortName(method)} very short, so Accelerated takes over. You can choose ${shortName(method)} again under Method.`,
      );
  });
  box.addEventListener('change', () => edit({ set: box.checked ? UNIT_BOX : { kind: 'whole' } }));
  effect(() => {
    const { regularizer, set } = session.scenario;
    const isUnit = set.kind === 'box' && set.lower === 0 && set.upper === 1;
    update(list, { value: regularizerName(regularizer) });
    update(other, { hidden: !other.selected });
    update(box, { checked: isUnit, indeterminate: !isUnit && set.kind !== 'whole' });
  });
}
