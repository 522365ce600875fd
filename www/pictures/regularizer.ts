// Choosing φ, and whether the pixels are kept between black and white.
import { regularizerName } from '../shared/model/runs.ts';
import { byId, showError, update } from '../shared/ui/dom.ts';
import type { PictureSession } from './context.ts';
import { REGULARIZERS, UNIT_BOX } from './presets.ts';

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
    edit({ regularizer: name === 'plain' ? undefined : REGULARIZERS[name] });
  });
  box.addEventListener('change', () => edit({ set: box.checked ? UNIT_BOX : { kind: 'whole' } }));
  session.changed.listen(() => {
    const { regularizer, set } = session.scenario;
    const isUnit = set.kind === 'box' && set.lower === 0 && set.upper === 1;
    update(list, { value: regularizerName(regularizer) });
    update(other, { hidden: !other.selected });
    update(box, { checked: isUnit, indeterminate: !isUnit && set.kind !== 'whole' });
  });
}
