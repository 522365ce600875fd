// The Why panel, which is loaded when it is first opened.
import { effect, untracked } from '@preact/signals-core';
import type { Page } from '../../shared/engine.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { CHOICES } from '../../shared/model/settings.ts';
import { isSame } from '../../shared/model/work.ts';
import { setMath } from '../../shared/text/math.ts';
import { measurement, roundTo } from '../../shared/text/numbers.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';
import { PROBLEM, agreeIn } from '../gallery.ts';
import { bestOf, mountErrorChart } from './error-chart.ts';
import { mountHeldPoint } from './held-point.ts';
import { bindLogSlider } from './log-slider.ts';
import { pilesOf } from './piles.ts';
import { found } from './shake.ts';
import { Study } from './study.ts';
import {
  followingNote,
  heldCaption,
  pointNote,
  regularizedNote,
  unregularizedNote,
} from './words.ts';
import markup from './panel.html?markup';
import './panel.css';

/** The sliders' ends for a problem without a path, as powers of ten. */
const USUAL_RANGE: Page.Pair = [-4, 2];

function cloudsOf({ path, shake }: Study, palette: Pick<Palette, 'get'>): Page.Held | undefined {
  if (!path || !shake) return undefined;
  const notes = pilesOf(shake.unregularized, path.size).map(({ at: [x, y], count }) => ({
    x,
    y,
    text: `${count} land here`,
  }));
  return {
    radius: shake.radiusAt(shake.held.eps),
    clouds: [
      {
        points: found(shake.unregularized),
        color: palette.get('unsteady'),
        isCrossed: true,
        notes,
      },
      { points: found(shake.held), color: palette.get('steady'), isCrossed: false, notes: [] },
    ],
  };
}

/** Holding ε pauses the run, and moving or editing the run brings it back on show. */
function mountHandover(context: PlaneContext): void {
  const { session, settings, playback } = context;
  /** Where the run stands, once it has come to rest. */
  let rest: number | undefined;
  const pause = () => {
    rest = undefined;
    if (!showsRuns(context) && playback.isPlaying) playback.pause();
  };
  settings.watch(pause);
  session.opened.listen(pause);
  let before = { work: session.work, epoch: session.epoch };
  effect(() => {
    const { work, epoch } = session;
    const isEdit = epoch === before.epoch && agreeIn(PROBLEM, work.scenario, before.work.scenario);
    const isOfRun = isEdit && !isSame(work, before.work);
    [before, rest] = [{ work, epoch }, undefined];
    if (isOfRun && !untracked(() => showsRuns(context))) settings.set({ why: 'follow' });
  });
  playback.frame.listen(() => {
    if (showsRuns(context)) return;
    if (playback.isPlaying || (rest ?? playback.passes) !== playback.passes)
      settings.set({ why: 'follow' });
    else if (!playback.isSeeking) rest = playback.passes;
  });
}

function mountCaption(context: PlaneContext): void {
  const caption = create('p', { id: 'held-caption' });
  byId('warning').after(caption);
  effect(() => {
    const isHeld = !showsRuns(context);
    document.body.classList.toggle('holding', isHeld);
    setMath(caption, heldCaption(context));
    byId('scene').setAttribute('aria-describedby', isHeld ? caption.id : 'description');
  });
}

export function mountWhy(context: PlaneContext): void {
  const { session, settings, playback } = context;
  const panel = byId('why-panel');
  panel.innerHTML = markup;
  // Until its first frame.
  panel.ariaBusy = 'true';
  const study = new Study(context);
  context.overlay.clouds = (palette) => cloudsOf(study, palette);
  const hold = (eps: number) =>
    settings.set({ heldEps: roundTo(eps, 3), ...(showsRuns(context) && { why: 'hold' }) });
  const best = () => {
    const [{ shake, path }, { minNorm }] = [study, session.facts];
    return shake && path && minNorm ? bestOf(shake, path, minNorm) : undefined;
  };

  mountHandover(context);
  mountCaption(context);
  mountHeldPoint(context, study, hold);
  bindLogSlider(context, 'heldEps', 'ε', () => study.path?.epsRange ?? USUAL_RANGE);
  bindLogSlider(context, 'noise', 'η', () => study.path?.noiseRange ?? USUAL_RANGE);
  byId('hold-best').addEventListener('click', () => hold(best()?.eps ?? settings.values.heldEps));
  for (const why of CHOICES.why)
    byId(`why-${why}`).addEventListener('click', () => settings.set({ why }));

  playback.frame.listen(() => {
    update(panel, { ariaBusy: study.shake?.isDone === false ? 'true' : null });
    if (panel.hidden) return;
    const [{ why }, { path, shake }, { facts }] = [settings.values, study, session];
    const show = (id: string, isShown: unknown) => update(byId(id), { hidden: !isShown });
    for (const part of CHOICES.why)
      update(byId(`why-${part}`), { ariaPressed: String(part === why) });
    show('held-control', why !== 'follow');
    show('following-note', why === 'follow');
    show('point-note', !shake && (path ?? why !== 'follow'));
    show('error', path && facts.minNorm);
    for (const id of ['noise-control', 'findings']) show(id, shake);
    setMath(byId('following-note'), followingNote(context));
    if (shake && path) {
      setMath(byId('unregularized-note'), unregularizedNote(shake, path, facts));
      setMath(byId('regularized-note'), regularizedNote(shake, path, facts));
    } else setMath(byId('point-note'), pointNote(context, path));

    const least = best();
    show('best', least);
    show('hold-best', least?.isInside);
    setMath(
      byId('best-note'),
      least?.isInside
        ? `The sum is least at $ε$ = ${measurement(least.eps)}.`
        : 'The sum is least at an end of this chart.',
    );
  });
  mountErrorChart(context, study, hold);
}
