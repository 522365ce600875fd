// Solve, its progress, Cancel, and the way to the discrepancy level and past it.
import type { Page } from '../shared/engine.ts';
import { METHODS } from '../shared/model/methods.ts';
import { misfitOf } from '../shared/model/misfit.ts';
import { setMath } from '../shared/text/math.ts';
import { measurement } from '../shared/text/numbers.ts';
import { byId, update } from '../shared/ui/dom.ts';
import { notify } from '../shared/ui/notice.ts';
import type { DataContext, DataSession } from './context.ts';
import { isLeastSquares } from './engine/outline.ts';
import { NO_MISFIT, misfitLimitOf, stopsAtDiscrepancy } from './equation/discrepancy.ts';
import { weightsOf } from './rows.ts';

/** Solve stops here if nothing else ends the run. */
const MAX_PASSES = 1_000_000;
/** Work that ends within so many milliseconds shows no progress bar. */
const PATIENCE = 150;
/** Without a final ε, a run ends by the time ε has fallen by this factor. */
const FULL_RANGE = 1e-16;

/** Whether the run has made a last pass, with ε = 0, to its limit. */
export const isAtLimit = ({ levels, state }: Page.Progress): boolean =>
  levels > 0 && state.eps === 0;

const isAtDiscrepancy = ({ scenario }: DataSession, progress: Page.Progress): boolean =>
  progress.state.status === 'done' &&
  !isAtLimit(progress) &&
  misfitOf(progress) <= (misfitLimitOf(scenario) ?? NaN) &&
  stopsAtDiscrepancy(scenario);

/** Why a run on noisy data has ended where it has, where the engine's reason would mislead. */
export function explainEnding(session: DataSession, progress: Page.Progress): string | undefined {
  if (isAtDiscrepancy(session, progress))
    return 'Stopped at the discrepancy level: $Ax$ is as near $b$ as the noise, so a closer fit would fit the noise.';
  if (misfitOf(progress) < session.lab.objectiveData.noise)
    return `Ended past the discrepancy level, so $x$ is fitting the noise: ${progress.state.reason ?? ''}.`;
  return undefined;
}

export function solve({ playback }: DataContext): void {
  playback.goTo({ pass: MAX_PASSES });
}

export function mountSolving(context: DataContext): void {
  const { session, playback } = context;
  const { lab } = session;
  const [bar, cancel, toLevel] = [
    byId('solving', HTMLProgressElement),
    byId('cancel'),
    byId('to-discrepancy'),
  ];
  byId('solve').addEventListener('click', () => {
    session.restoreStop();
    solve(context);
  });
  const canGoOn = () => !playback.isSeeking && isAtDiscrepancy(session, lab.progress());
  toLevel.addEventListener('click', () => {
    if (!canGoOn()) {
      session.restoreStop();
      const { stop } = session.scenario;
      // A tolerance can end the run, or send it to ε = 0, before it gets there.
      if (stop?.tolerance !== undefined && lab.snapshot.discrepancyLevel === null) {
        session.lift({ tolerance: undefined });
        notify('To reach the discrepancy level, the tolerance is lifted.');
      }
      playback.follow(() => lab.aim('discrepancy'));
      return;
    }
    session.edit({ stop: { ...session.scenario.stop, ...NO_MISFIT } });
    playback.play();
  });
  cancel.addEventListener('click', () => {
    playback.pause();
    lab.halt();
  });

  let seekingSince = 0;
  playback.frame.listen((progress) => {
    const hasLevels = METHODS[session.method].isTwoLevel;
    seekingSince = playback.isSeeking ? seekingSince || performance.now() : 0;
    const isWaiting = seekingSince > 0 && performance.now() - seekingSince > PATIENCE;
    for (const element of [bar, cancel]) update(element, { hidden: !isWaiting });
    update(toLevel, {
      hidden: isWaiting || !(canGoOn() || (hasLevels && lab.objectiveData.noise > 0)),
      textContent: canGoOn() ? 'Go on into the noise' : 'Go to the discrepancy level',
    });

    const { eps0 } = session.facts.params;
    const range = Math.log((session.scenario.stop?.finalEps ?? FULL_RANGE * eps0) / eps0);
    const share = hasLevels
      ? Math.log(progress.state.eps / eps0) / range
      : progress.passes / MAX_PASSES;
    if (lab.isPreparing || !Number.isFinite(share)) bar.removeAttribute('value');
    else bar.value = share;

    const noise =
      lab.objectiveData.noise > 0 ? `; the noise is ${measurement(lab.objectiveData.noise)}` : '';
    const isPast = progress.state.level > (lab.snapshot.discrepancyLevel ?? Infinity);
    const isSquares = isLeastSquares(session.scenario.objective);
    setMath(
      byId('misfit'),
      isSquares
        ? `${weightsOf(session.scenario.objective) ? 'Weighted ' : ''}$‖Ax − b‖$ = ${measurement(misfitOf(progress))}${noise}${isPast ? '; past the discrepancy level' : ''}`
        : '',
    );
  });
}
