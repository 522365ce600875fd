// The Theory panel, which is loaded when it is first opened.
import type { Page } from '../../shared/engine.ts';
import { METHODS, parametersOf } from '../../shared/model/methods.ts';
import { CHOICES } from '../../shared/model/settings.ts';
import { setMath } from '../../shared/text/math.ts';
import { byId, update } from '../../shared/ui/dom.ts';
import type { PlaneContext } from '../context.ts';
import { mountBounds } from './bounds.ts';
import { mountComplexity } from './complexity.ts';
import { mountMap } from './map.ts';
import { Report } from './report.ts';
import markup from './panel.html?markup';
import './panel.css';

/** Why this part has nothing to show, if so. */
function obstacle({ session, settings }: PlaneContext): string | undefined {
  const { flaw, minNorm } = session.facts;
  if (!METHODS[session.method].isTwoLevel)
    return 'The bounds are for methods with levels. Choose GPRM or CGRM.';
  if (flaw) return 'An assumption fails: $f$ must be smooth and convex on $D$. No bound applies.';
  if (!minNorm && settings.values.theory !== 'bounds')
    return 'An assumption fails: $f$ has no minimiser on $D$, so there is no accuracy to reach.';
  return undefined;
}

/** How far the bounds can be trusted, and whose they are. */
function standing({ isLipschitzEstimate, regularizer }: Page.Facts): string {
  const whose = regularizer.isSquaredNorm
    ? ''
    : 'The paper’s bounds are for $φ = ½‖x‖^2$; all of these are our extension. ';
  if (regularizer.isEstimated)
    return `${whose}${isLipschitzEstimate ? '$L$, ' : ''}$κ$ and $K$ are only estimated, so the bounds that use them are estimates too.`;
  if (isLipschitzEstimate)
    return `${whose}$L$ is only estimated for this $f$, so the bounds that use it are estimates too.`;
  return `${whose}${whose ? '$L$, $κ$ and $K$ are' : '$L$ is'} known, so the bounds are proved.`;
}

function caveats({ session, settings }: PlaneContext, theory: Page.Theory | null): string {
  const { minNorm } = session.facts;
  if (settings.values.theory === 'map')
    return 'Iterations until some $w_l$ is accurate enough. Click to set the sliders.';
  return [
    theory?.levels ? `Measured on levels 1 to ${theory.levels}.` : 'No level has ended yet.',
    standing(session.facts),
    Number.isNaN(theory?.constants.gamma)
      ? `${METHODS[session.method].hasDelta ? 'This method keeps the bounds that rest on the stop test' : 'This method ends each level on the path, with $δ_l$ = 0'}; the counts of iterations are not proved for it.`
      : '',
    minNorm ? '' : '$f$ has no minimiser, so the claims about $Δ$ and $x^*_n$ do not apply.',
    parametersOf(session.scenario).includes('deltaRatio')
      ? 'The schedule is broken, so convergence to $x^*_n$ and the complexity theorem do not apply.'
      : '',
  ].join(' ');
}

export function mountTheory(context: PlaneContext): void {
  const { settings, playback } = context;
  const panel = byId('theory-panel');
  panel.innerHTML = markup;
  const report = new Report(context.session);

  const buttons = CHOICES.theory.map((theory) => {
    const button = panel.querySelector(`[data-part="${theory}"]`);
    button?.addEventListener('click', () => settings.set({ theory }));
    return [theory, button] as const;
  });
  playback.frame.listen(() => {
    if (panel.hidden) return;
    const reason = obstacle(context);
    for (const [part, button] of buttons) {
      const isChosen = part === settings.values.theory;
      if (button) update(button, { ariaPressed: String(isChosen) });
      update(byId(`${part}-part`), { hidden: !isChosen || reason !== undefined });
    }
    setMath(byId('theory-note'), reason ?? caveats(context, report.current));
  });
  mountBounds(context, report);
  mountComplexity(context, report);
  mountMap(context);
  playback.redraw();
}
