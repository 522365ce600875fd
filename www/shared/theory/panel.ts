// The Theory panel, which is loaded when it is first opened.
import type { Page } from '../engine.ts';
import { METHODS } from '../model/methods.ts';
import { breachWords } from '../model/schedules.ts';
import { CHOICES } from '../model/settings.ts';
import { setMath } from '../text/math.ts';
import { byId, update } from '../ui/dom.ts';
import type { ViewContext } from '../model/context.ts';
import { mountBounds } from './bounds.ts';
import { mountComplexity } from './complexity.ts';
import { Report } from './report.ts';
import type { TheorySource } from './report.ts';
import markup from './panel.html?markup';
import './panel.css';

/** Why this part has nothing to show, if so. */
function obstacle(
  { session, view }: ViewContext,
  theory: Report['current'],
  part: string,
): string | undefined {
  if (!METHODS[session.method].isTwoLevel)
    return 'The bounds are for methods with levels. Choose GPRM or CGRM.';
  if (theory === undefined) return 'Finding $z(ε_l)$…';
  if (!theory)
    return 'An assumption fails: $f$ must be smooth and convex on $D$. No bound applies.';
  if (theory.hasGoal || part === 'bounds') return undefined;
  return view.hasReference
    ? 'An assumption fails: $f$ has no minimiser on $D$, so there is no accuracy to reach.'
    : '$x^*_n$ and $f^*$ are not known here, so the accuracy cannot be measured.';
}

/** How far the bounds can be trusted, and whose they are. */
function standing({ isLipschitzEstimate, regularizer }: Page.BasicFacts): string {
  const whose = regularizer.isSquaredNorm
    ? ''
    : 'The paper’s bounds are for $φ = ½‖x‖^2$; all of these are our extension. ';
  if (regularizer.isEstimated)
    return `${whose}${isLipschitzEstimate ? '$L$, ' : ''}$κ$ and $K$ are only estimated, so the bounds that use them are estimates too.`;
  if (isLipschitzEstimate)
    return `${whose}$L$ is only estimated for this $f$, so the bounds that use it are estimates too.`;
  return `${whose}${whose ? '$L$, $κ$ and $K$ are' : '$L$ is'} known, so the bounds are proved.`;
}

function caveats({ session, view }: ViewContext, theory: Page.Theory, part: string): string {
  if (part === 'map')
    return 'Iterations until some $w_l$ is accurate enough. Click to set the sliders.';
  const { gamma, c1 } = theory.constants;
  const none =
    view.hasReference || session.lab.knownLevels(1).length === 0
      ? 'No level has ended yet.'
      : 'No level can be checked: that takes an accurate $z(ε_l)$, and at most 1,024 unknowns.';
  return [
    theory.levels ? `Measured on levels 1 to ${theory.levels}.` : none,
    standing(session.facts),
    Number.isNaN(gamma) &&
      `${METHODS[session.method].hasDelta ? 'This method keeps the bounds that rest on the stop test' : 'This method ends each level on the path, with $δ_l$ = 0'}; the counts of iterations are not proved for it.`,
    !theory.hasGoal &&
      `${view.hasReference ? '$f$ has no minimiser' : '$x^*_n$ is not known here'}, so the claims about $Δ$ and $x^*_n$ ${view.hasReference ? 'do not apply' : 'are left out'}.`,
    breachWords(session.facts),
    theory.hasGoal &&
      !Number.isNaN(gamma) &&
      Number.isNaN(c1) &&
      'The complexity theorem needs the paper’s schedule, so it is switched off.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function mountTheory(context: ViewContext, source: TheorySource): void {
  const { settings, playback } = context;
  const panel = byId('theory-panel');
  panel.innerHTML = markup;
  const report = new Report(context.session, source);

  if (!source.mountMap) panel.querySelector('[data-part="map"]')?.remove();
  const buttons = CHOICES.theory.flatMap((theory) => {
    const button = panel.querySelector(`[data-part="${theory}"]`);
    button?.addEventListener('click', () => settings.set({ theory }));
    return button ? [[theory, button] as const] : [];
  });
  playback.frame.listen(() => {
    if (panel.hidden) return;
    const [chosen = 'bounds'] = buttons.find(([part]) => part === settings.values.theory) ?? [];
    const [theory, reason] = [report.current, obstacle(context, report.current, chosen)];
    for (const [part, button] of buttons) {
      update(button, { ariaPressed: String(part === chosen) });
      update(byId(`${part}-part`), { hidden: part !== chosen || reason !== undefined });
    }
    setMath(byId('theory-note'), reason ?? (theory ? caveats(context, theory, chosen) : ''));
  });
  mountBounds(context, report);
  mountComplexity(context, report);
  source.mountMap?.();
  playback.redraw();
}
