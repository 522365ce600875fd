// The Picard plot, and for an integral equation its statement, its kernel and the filter factors.
import { effect } from '@preact/signals-core';
import { pageFigure } from '../../shared/engine.ts';
import type { Scenario } from '../../shared/engine.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { CHOICES } from '../../shared/model/settings.ts';
import { setMath } from '../../shared/text/math.ts';
import { measurement } from '../../shared/text/numbers.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import { figureOf, keyOf, mountFigure } from '../../shared/ui/figure.ts';
import { surfaceOf } from '../../shared/ui/surface.ts';
import { equationOf } from '../context.ts';
import type { DataContext, DataSession } from '../context.ts';
import { isAnswering } from '../measurement/model.ts';
import { guessOf } from '../regularizer/parts.ts';
import { studyOf, whyNoSurvey } from '../study/study.ts';
import { filterPlot } from './filter.ts';
import { drawKernel } from './kernel-picture.ts';
import { picardCurves, picardLesson } from './picard.ts';
import { DECOMPOSING, NOT_DECOMPOSED, hessianOf, isQuadratic, remoteSpectrum } from './spectrum.ts';
import { STATEMENTS } from './statements.ts';
import type { Statement } from './statements.ts';
import './equation.css';

function showStatement({ s, t, kernel, where, solution }: Statement): void {
  setMath(byId('lower-limit'), `$${t[0]}$`);
  setMath(byId('upper-limit'), `$${t[2]}$`);
  setMath(byId('s-interval'), `$${s[0]} ≤ s ≤ ${s[2]}$`);
  setMath(byId('kernel-formula'), `$K(s, t) = ${kernel}$${where ? ',' : '.'}`);
  setMath(byId('kernel-where'), where ? `where ${where}.` : '');
  setMath(byId('solution-formula'), `The true $x(t) = ${solution}$.`);
}

/** Which A and b the Picard plot is of, where those are not simply the problem's. */
function scopeOf({ regularizer, set }: Scenario): string {
  const ignored = [!isQuadratic(regularizer) && '$φ$', set.kind !== 'whole' && '$D$'].filter(
    Boolean,
  );
  const isTransformed =
    isQuadratic(regularizer) &&
    (hessianOf(regularizer) !== undefined || guessOf(regularizer) !== 0);
  return [
    isTransformed ? ' Here $A$ and $b$ are in the standard form for this $φ$.' : '',
    ignored.length > 0 ? ` The plot takes no account of ${ignored.join(' or ')}.` : '',
  ].join('');
}

export const hasFilter = (session: DataSession): boolean =>
  equationOf(session) !== undefined &&
  session.scenario.set.kind === 'whole' &&
  isQuadratic(session.scenario.regularizer);

export function mountEquationPanel(context: DataContext): void {
  const { session, settings, playback } = context;
  const [remote, study] = [remoteSpectrum(context), studyOf(context)];
  const spectrumOf = () => (equationOf(session) ? remote.read() : study.survey.value);
  effect(() => {
    const isEquation = equationOf(session) !== undefined;
    update(byId('equation-tab'), { textContent: isEquation ? 'Equation' : 'Picard' });
    for (const id of ['equation-statement', 'kernel']) update(byId(id), { hidden: !isEquation });
  });
  mountFigure(
    context,
    'kernel',
    {
      describe: () => ({ title: 'Kernel $K(s, t)$: $s$', axis: '$t$', key: [] }),
      version: () => equationOf(session)?.name ?? '',
      draw: (target, scale, palette) => {
        const objective = equationOf(session);
        if (objective)
          drawKernel(surfaceOf(target, scale, palette.get('font')), objective, palette);
      },
    },
    false,
  );

  /** The run's ε, where z(ε) is a filtered sum over these singular values. Otherwise 0. */
  const filterEps = () => {
    const { set, regularizer } = session.scenario;
    const isFiltered =
      METHODS[session.method].isTwoLevel && set.kind === 'whole' && isQuadratic(regularizer);
    return isFiltered ? (isAnswering(context) && study.eps) || session.lab.progress().state.eps : 0;
  };
  const curves = () => {
    const spectrum = spectrumOf();
    return spectrum ? picardCurves(spectrum, { eps: filterEps(), color: session.method }) : [];
  };
  mountFigure(context, 'picard', {
    describe: () => ({ title: 'Picard plot: sizes', axis: 'index $i$', key: keyOf(curves()) }),
    version: () => [remote.version, spectrumOf()?.noiseLevel, filterEps(), session.method].join(),
    isBlank: () => !spectrumOf(),
    draw: (target, scale, palette) =>
      pageFigure(
        target,
        scale,
        figureOf([{ scale: 'whole' }, { scale: 'decades' }], curves(), palette),
      ),
  });

  const filter = () => {
    const spectrum = remote.read();
    return spectrum ? filterPlot(session, spectrum) : undefined;
  };
  mountFigure(context, 'filter', {
    describe: () => ({
      title: 'Filter factors',
      axis: 'index $i$',
      key: keyOf(filter()?.curves ?? []),
    }),
    version: () => `${remote.version} ${session.lab.version()}`,
    draw: (target, scale, palette) =>
      pageFigure(
        target,
        scale,
        figureOf(
          [{ scale: 'whole' }, { scale: 'linear', ends: [-0.25, 1.35] }],
          filter()?.curves ?? [],
          palette,
        ),
      ),
  });
  const shownChart = () => (hasFilter(session) ? settings.values.spectrum : 'picard');
  effect(() => update(byId('spectrum-charts'), { hidden: !hasFilter(session) }));
  for (const chart of CHOICES.spectrum) {
    const button = byId('spectrum-charts').querySelector(`[value=${chart}]`);
    button?.addEventListener('click', () => settings.set({ spectrum: chart }));
    effect(() => {
      if (button) update(button, { ariaPressed: String(shownChart() === chart) });
      update(byId(chart), { hidden: shownChart() !== chart });
    });
  }

  playback.frame.listen(() => {
    const [isOpen, equation] = [settings.values.panel === 'equation', equationOf(session)];
    const spectrum = isOpen ? spectrumOf() : undefined;
    update(byId('equation-panel'), { ariaBusy: isOpen && remote.isBusy ? 'true' : null });
    if (!isOpen) return;
    if (equation) showStatement(STATEMENTS[equation.name]);
    const missing = equation
      ? spectrum === null
        ? NOT_DECOMPOSED
        : DECOMPOSING
      : whyNoSurvey(study);
    const noise =
      spectrum && !equation
        ? ` The noise is estimated as ${measurement(spectrum.noiseLevel)}.`
        : '';
    const damping = filterEps() > 0 ? ' Terms with $σ_i$ below $ε^{1/2}$ are damped.' : '';
    setMath(
      byId('picard-note'),
      spectrum && shownChart() === 'filter'
        ? (filter()?.lesson ?? '')
        : spectrum
          ? picardLesson(spectrum) + noise + damping + scopeOf(session.scenario)
          : missing,
    );
  });
}
