// The panel that takes the latest pass apart: the line search, and the method's steps.
import { effect } from '@preact/signals-core';
import type { KeyEntry } from '../../shared/model/key.ts';
import { METHODS } from '../../shared/model/methods.ts';
import type { StepLine } from '../../shared/model/step-lines.ts';
import { worded } from '../../shared/model/wording.ts';
import { curveOptions } from '../../shared/panels/curves.ts';
import { setMath, typeset } from '../../shared/text/math.ts';
import { ChartCanvas } from '../../shared/ui/chart-canvas.ts';
import { bindChoice } from '../../shared/ui/choice.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { showsAnatomy } from '../context.ts';
import type { PlaneContext } from '../context.ts';
import { NUMBERS, linesOfPass } from './step-numbers.ts';

const ARMIJO_KEY: KeyEntry[] = [{ text: 'Armijo line', color: 'ink', symbol: 'line' }];

export function mountStepPanel(context: PlaneContext): void {
  const { session, settings, playback } = context;
  const [list, absence] = [byId('steps'), byId('no-step')];
  const nameOfPhi = () => (METHODS[session.method].weight ? 'φ_ε' : 'f');
  const title = () => `$${nameOfPhi()}(x + td) − ${nameOfPhi()}(x)$`;
  const hasArmijoLine = () =>
    METHODS[session.method].lines.some(({ shows }) => shows === 'armijo') &&
    session.lab.progress().last?.kind !== 'level';
  new ChartCanvas(context, byId('line-search', HTMLCanvasElement), {
    describe: () => ({
      title: title(),
      axis: '$t$',
      key: hasArmijoLine() ? ARMIJO_KEY : [],
    }),
    draw: (target, scale, palette) =>
      session.lab.drawChart(target, scale, curveOptions(context, palette)),
  });
  bindChoice(byId('contours', HTMLSelectElement), settings, 'contours');
  byId('previous-pass').addEventListener('click', () => playback.step(-1));
  byId('next-pass').addEventListener('click', () => playback.step(1));

  let rows: { line: StepLine; item: HTMLElement; numbers: HTMLElement }[] = [];
  let listed = '';
  effect(() => {
    const { method, facts, scenario } = session;
    const pull = worded(['x', 'φ′(x)'], facts);
    if (listed === method + pull + scenario.set.kind) return;
    listed = method + pull + scenario.set.kind;
    const landscape = byId('contours').querySelector('[value=phi]');
    if (landscape) landscape.textContent = worded(['φ = f + ½ε‖x‖²', 'f + εφ'], facts);
    rows = linesOfPass(session).map((line) => {
      const numbers = create('span', { class: 'numbers' });
      return {
        line,
        numbers,
        item: create('li', {}, ...typeset(line.rule), numbers),
      };
    });
    list.replaceChildren(...rows.map(({ item }) => item));
  });

  playback.frame.listen(({ last, passes }) => {
    if (settings.values.panel !== 'step') return;
    const anatomy = showsAnatomy(context) ? session.lab.anatomy() : null;
    const pass = anatomy && last && { ...anatomy, record: last };
    const invitation = playback.isBusy
      ? 'Pause to look inside a step.'
      : passes === 0
        ? 'Press Step to make the first pass.'
        : 'The run has ended. Press Back for its last pass.';
    update(absence, { hidden: pass !== null, textContent: invitation });
    setMath(
      byId('line-search-title'),
      `${title()} against $t$${hasArmijoLine() ? ', and the Armijo line' : ''}`,
    );

    const filled = rows.map(({ line }) => (pass ? NUMBERS[line.shows](pass) : undefined));
    const current = filled.findLastIndex((numbers) => numbers !== undefined);
    rows.forEach(({ item, numbers }, index) => {
      setMath(numbers, filled[index] ?? '');
      update(item, {
        ariaCurrent: index === current ? 'step' : null,
        className: pass && filled[index] === undefined ? 'skipped' : '',
      });
    });
  });
}
