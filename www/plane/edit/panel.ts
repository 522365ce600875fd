// The Edit panel: f, D and φ as text, fresh shapes, and the coordinates of the selected handle.
import { computed, effect } from '@preact/signals-core';
import { pageConstraints } from '../../shared/engine.ts';
import type { InputError, Page, Scenario } from '../../shared/engine.ts';
import { faultOf } from '../../shared/model/fault.ts';
import type { Work } from '../../shared/model/work.ts';
import { formulaMath, setMath } from '../../shared/text/math.ts';
import { parseNumber, plainNumber, roundTo } from '../../shared/text/numbers.ts';
import { byId, create, showError, update } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import { pageFormulaSize } from '../../shared/engine.ts';
import { quotation } from '../../shared/ui/quotation.ts';
import type { PlaneContext } from '../context.ts';
import { inCoordinates, inequalitiesOf, objectiveText, regularizerText } from '../statement.ts';
import { convertedSet } from './convert.ts';
import type { HandleLayer } from './handle-layer.ts';
import { SET_NAMES, kindOf, presetObjective } from './presets.ts';
import type { SetKind } from './presets.ts';
import { UNSUITED, isAboutRegularizer } from './refusal.ts';

const FIELD_NAMES: Partial<Record<string, string>> = {
  start: 'The start',
  set: 'D',
  'set.vertices': 'The vertices',
  'regularizer.text': 'φ',
  'regularizer.q': 'The matrix of φ',
  'regularizer.center': 'The centre of φ',
};

const SET_HELP: Partial<Record<SetKind, string>> = {
  polygon: 'Drag its handles. A + adds a vertex, and a double click removes one.',
  halfplanes: 'Drag a side or a corner. To turn the sides too, choose Polygon.',
  orthant: '',
  whole: '',
};

const nameOf = (error?: InputError) =>
  error?.position === undefined ? (FIELD_NAMES[error?.field ?? ''] ?? error?.field ?? '') : '';

/** Shows the error under the text, with the character at fault marked and selected. */
function showTextError(
  input: HTMLInputElement | HTMLTextAreaElement,
  message: HTMLElement,
  error?: InputError,
): void {
  const isUnsuited = isAboutRegularizer(error) && input.id !== 'phi-formula';
  showError(message, isUnsuited ? UNSUITED : nameOf(error), error, input);
  if (error?.position === undefined) return;
  const [from, to] = [error.position, error.position + 1];
  message.prepend(quotation(input.value, { from, to }));
  const lengthTo = (end: number) => Array.from(input.value).slice(0, end).join('').length;
  if (document.activeElement === input) input.setSelectionRange(lengthTo(from), lengthTo(to));
}

/** Typed text can put the whole problem elsewhere. The view goes along, and comes back on Undo. */
function mountFollowing({ session, camera }: PlaneContext): (before: Work) => void {
  const jumps = new WeakMap<Work, { from: Work; frame: Page.Bounds }>();
  const jumpTo = (frame: Page.Bounds) => {
    camera.jumpTo(frame);
    camera.moved.emit();
  };
  let last = session.work;
  computed(() => session.work).subscribe((work) => {
    const jump = jumps.get(work);
    if (jump?.from === last) jumpTo(jump.frame);
    last = work;
  });
  return (before) => {
    const { minNorm, start, bounds } = session.facts;
    if (camera.shows(camera.pixelOf(minNorm ?? start))) return;
    jumps.set(before, { from: session.work, frame: camera.restingFrame });
    jumps.set(session.work, { from: before, frame: bounds });
    jumpTo(bounds);
  };
}

/** Keeps a text field and a part of the scenario in step. What the user typed is not reworded. */
function mountTextField(
  context: PlaneContext,
  input: HTMLInputElement | HTMLTextAreaElement,
  write: (scenario: Scenario) => string,
  read: (text: string) => Partial<Scenario>,
): void {
  const [{ session }, keepInView] = [context, mountFollowing(context)];
  const message = byId(`${input.id}-message`);
  /** The last text that was taken, and how the page would write the same. */
  let taken = { typed: '', written: '' };
  const apply = () => {
    if (input.value === taken.typed) {
      showTextError(input, message);
      return;
    }
    const [before, takenBefore] = [session.work, taken];
    const error = faultOf(() => {
      const changes = read(input.value);
      taken = { typed: input.value, written: write({ ...session.scenario, ...changes }) };
      const refusal = session.edit(changes);
      if (refusal) throw refusal;
    });
    if (error) taken = takenBefore;
    else keepInView(before);
    showTextError(input, message, error ?? undefined);
    showReading();
  };
  input.addEventListener('change', apply);
  input.addEventListener('keyup', (event) => {
    if (
      event instanceof KeyboardEvent &&
      event.key === 'Enter' &&
      input instanceof HTMLTextAreaElement
    )
      apply();
  });
  const written = computed(() => write(session.scenario));
  const reading = create('p', { id: `${input.id}-reading`, class: 'hint reading' });
  message.before(reading);
  input.setAttribute(
    'aria-describedby',
    `${reading.id} ${input.getAttribute('aria-describedby') ?? ''}`,
  );
  /** It is left out while the field holds the page's own words, or text that was refused. */
  function showReading(): void {
    const { typed, written } = taken;
    reading.hidden = typed === written || written === '' || input.value !== typed;
    setMath(reading, `Read as $${formulaMath(written.replaceAll('\n', ', '))}$`);
  }
  input.addEventListener('input', showReading);
  let epoch: number | undefined;
  effect(() => {
    const isSame = written.value === taken.written;
    if (isSame && epoch === session.epoch) return;
    if (!isSame) taken = { typed: written.value, written: written.value };
    [input.value, epoch] = [taken.typed, session.epoch];
    showTextError(input, message);
    showReading();
  });
}

function readInequalities(text: string): Partial<Scenario> {
  const read = pageConstraints(text, ['x', 'y'], 'variable');
  if ('Err' in read) {
    const { place, message } = read.Err;
    throw Object.assign(new Error(`set: ${message.replace(/\.$/, '')}`), {
      field: 'set',
      position: place.from,
    });
  }
  // An equation is two sides. Adding 0 turns −0 into 0.
  const sides = read.Ok.flatMap(({ terms, limit, isEquality }) =>
    (isEquality ? [1, -1] : [1]).map((sign) => ({
      row: [0, 1].map((j) => sign * (new Map(terms).get(j) ?? 0) + 0),
      limit: sign * limit + 0,
    })),
  );
  const [a, b] = [sides.map(({ row }) => row), sides.map(({ limit }) => limit)];
  return { set: a.length > 0 ? { kind: 'halfplanes', a, b } : { kind: 'whole' } };
}

function readObjective(text: string): Partial<Scenario> {
  if ((pageFormulaSize(text) ?? 2) <= 2) return { objective: { kind: 'formula', text } };
  const [field, cause] = [
    'objective.text',
    'the plane has only x1 and x2. For more, choose A typed problem in Many unknowns',
  ];
  throw Object.assign(new Error(`${field}: ${cause}`), { field, code: 'needsPlane' as const });
}

function mountRegularizer(context: PlaneContext, layer: HandleLayer): void {
  const { session } = context;
  const [input, usual] = [byId('phi-formula', HTMLInputElement), regularizerText()];
  input.placeholder = usual;
  mountTextField(
    context,
    input,
    ({ regularizer }) => regularizerText(regularizer),
    (text) => ({
      regularizer: ['', inCoordinates(usual)].includes(inCoordinates(text).trim())
        ? undefined
        : { kind: 'formula', text },
    }),
  );
  byId('reset-phi').addEventListener('click', () => {
    layer.apply({ regularizer: undefined });
    byId('edit-tab').focus();
  });
  effect(() => {
    const how = session.facts.regularizerBowl
      ? 'Drag the $φ$ in the scene or its arrows, or type a formula.'
      : 'It must be strongly convex on $D$. Only a quadratic has handles.';
    setMath(byId('phi-help'), `Of the minimisers, $x^*_n$ has the least $φ$. ${how}`);
  });
}

function mountSelection({ playback }: PlaneContext, layer: HandleLayer): void {
  const inputs = ['handle-x', 'handle-y'].map((id) => byId(id, HTMLInputElement));
  const remove = byId('remove-vertex');
  inputs.forEach((input, axis) => {
    input.addEventListener('change', () => {
      const [handle, value] = [layer.selected, parseNumber(input.value)];
      if (Number.isNaN(value)) byId('edit-message').textContent = 'A coordinate must be a number.';
      else layer.apply(handle?.moveTo(axis === 0 ? [value, handle.at[1]] : [handle.at[0], value]));
    });
  });
  remove.addEventListener('click', () => layer.apply(layer.selected?.removal));
  playback.frame.listen(() => {
    const handle = byId('edit-panel').hidden ? undefined : layer.selected;
    update(byId('selection'), { hidden: !handle || handle.role === 'add' });
    if (!handle) return;
    update(byId('handle-name'), { textContent: handle.name });
    update(remove, { hidden: !handle.removal });
    inputs.forEach((input, axis) => {
      if (document.activeElement !== input)
        update(input, { value: plainNumber(roundTo(handle.at[axis] ?? 0, 5)) });
    });
  });
}

export function mountEditPanel(context: PlaneContext, layer: HandleLayer): void {
  const { session, camera } = context;
  mountTextField(
    context,
    byId('formula', HTMLInputElement),
    ({ objective }) => objectiveText(objective),
    readObjective,
  );
  mountTextField(
    context,
    byId('inequalities', HTMLTextAreaElement),
    ({ set }) => inequalitiesOf(set).join('\n'),
    readInequalities,
  );
  mountRegularizer(context, layer);
  mountSelection(context, layer);

  for (const shape of ['line', 'bowl'] as const) {
    byId(`new-${shape}`).addEventListener('click', () =>
      layer.apply({ objective: presetObjective(shape, camera.frame) }),
    );
  }
  const kinds = byId('set-kind', HTMLSelectElement);
  kinds.append(
    ...Object.entries(SET_NAMES).map(([value, name]) => create('option', { value }, name)),
  );
  kinds.addEventListener('change', () => {
    const { set, note } = convertedSet(kinds.value as SetKind, context);
    if (set) layer.apply({ set });
    if (note) notify(note);
    kinds.value = kindOf(session.scenario.set);
  });
  effect(() => {
    const kind = kindOf(session.scenario.set);
    update(kinds, { value: kind });
    const help = SET_HELP[kind] ?? 'Drag its handles.';
    update(byId('set-help'), { hidden: help === '', textContent: help });
    showError(byId('edit-message'), '');
  });
  layer.tried.listen((error) => {
    if (error?.field === 'set.vertices')
      byId('edit-message').textContent = 'The polygon has to stay convex.';
    else showError(byId('edit-message'), nameOf(error), error);
  });
}
