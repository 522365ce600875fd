// Behind the sliders: ε_l and δ_l as formulas, or those of a typed method.
import { computed, effect } from '@preact/signals-core';
import type { Page, Params, Schedule } from '../engine.ts';
import { METHODS, parametersOf } from '../model/methods.ts';
import { distance } from '../model/pair.ts';
import { BROKEN, FORMULAS, SCHEDULES, breachWords, presetName } from '../model/schedules.ts';
import type { Session } from '../model/session.ts';
import { setMath, typeset } from '../text/math.ts';
import { roundTo } from '../text/numbers.ts';
import { byId, create, showError, update } from './dom.ts';

/** A broken schedule's r, as a share of the way from the start to x*ₙ: enough to stop well short. */
const SHORTFALL = 0.7;
/** With a larger ε₀ the first levels erase the start, and the wrong minimiser is a near miss. */
const GENTLE_EPS0 = 0.1;

function brokenParams({ params, start, minNorm }: Page.BasicFacts & Partial<Page.Facts>): Params {
  if (!start || !minNorm) return { deltaRatio: 1 };
  const deltaRatio = roundTo(SHORTFALL * distance(start, minNorm), 2) || 1;
  return { deltaRatio, eps0: Math.min(params.eps0, GENTLE_EPS0) };
}

function mountList(session: Session): void {
  const list = byId('schedules', HTMLSelectElement);
  /** ε₀ from before the break. */
  let ownEps0: number | undefined;
  session.opened.listen(() => (ownEps0 = undefined));
  list.addEventListener('change', () => {
    const [{ params }, { counter = 'l' }] = [session.scenario, METHODS[session.method]];
    const isMended = params?.deltaRatio !== undefined && params.eps0 === GENTLE_EPS0 && ownEps0;
    const changes =
      list.value === BROKEN
        ? brokenParams(session.facts)
        : { deltaRatio: undefined, ...(isMended && { eps0: ownEps0 }) };
    ownEps0 = session.facts.params.eps0;
    session.edit({ schedule: SCHEDULES[counter][list.value], params: { ...params, ...changes } });
  });
  effect(() => {
    const [{ scenario }, { counter, hasDelta }] = [session, METHODS[session.method]];
    const presets = Object.keys(SCHEDULES[counter ?? 'l']).slice(0, counter ? undefined : 1);
    const names = [...presets, ...(hasDelta ? [BROKEN] : [])];
    const isBroken = !scenario.schedule && parametersOf(scenario).includes('deltaRatio');
    const own = create('option', { value: '', hidden: '', disabled: '' }, 'Your own formulas');
    if (names.join('') + own.text !== list.textContent)
      list.replaceChildren(...names.map((name) => new Option(name)), own);
    update(list, { value: isBroken ? BROKEN : (presetName(scenario) ?? '') });
  });
}

function formulaField(
  session: Session,
  [key, symbol, usual]: [keyof Schedule, string, string],
): HTMLElement {
  const name = `Formula for ${key}`;
  const input = create('input', {
    'aria-label': name,
    spellcheck: 'false',
    autocapitalize: 'off',
    autocomplete: 'off',
  });
  input.addEventListener('change', () => {
    const typed = Object.entries({
      ...session.scenario.schedule,
      [key]: input.value.trim(),
    }).filter(([, text]) => text);
    const schedule = typed.length > 0 ? Object.fromEntries(typed) : undefined;
    showError(byId('schedule-message'), '', session.edit({ schedule }), input);
  });
  computed(
    () => `${session.epoch} ${session.method} ${session.scenario.schedule?.[key] ?? ''}`,
  ).subscribe(() => {
    input.value = session.scenario.schedule?.[key] ?? '';
    showError(byId('schedule-message'), '', undefined, input);
  });
  effect(() => {
    const isBroken = key === 'delta' && session.scenario.params?.deltaRatio !== undefined;
    update(input, { placeholder: isBroken ? 'r*eps' : usual });
  });
  return create('label', {}, create('span', {}, ...typeset(symbol), ' ='), input);
}

export function mountSchedule(session: Session): void {
  const section = byId('schedule', HTMLDetailsElement);
  mountList(session);
  for (const [counter, formulas] of Object.entries(FORMULAS)) {
    const fields = formulas.map((formula) => formulaField(session, formula));
    byId('formulas').append(...fields);
    effect(() =>
      fields.forEach((field) =>
        update(field, { hidden: METHODS[session.method].counter !== counter }),
      ),
    );
  }
  effect(() => {
    const { counter, hasDelta } = METHODS[session.method];
    update(section, { hidden: !counter && !hasDelta });
    const help = `Formulas in $${counter ?? ''}$, from ${counter === 'l' ? 1 : 0}. They can name L, eps0, nu, sigma, beta and theta.`;
    setMath(byId('schedule-help'), counter ? help : '');
    setMath(byId('breach'), breachWords(session.facts));
  });
  const isOwn = () =>
    !!METHODS[session.method].isTyped || !!session.scenario.schedule || !!session.facts.breach;
  computed(isOwn).subscribe((isShown) => (section.open ||= isShown));
}
