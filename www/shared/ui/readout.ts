// The numbers of the latest pass, and the status in words.
import { effect } from '@preact/signals-core';
import type { Page, Status } from '../engine.ts';
import type { ViewContext } from '../model/context.ts';
import { METHODS } from '../model/methods.ts';
import type { MethodInfo } from '../model/methods.ts';
import { worded } from '../model/wording.ts';
import { setMath } from '../text/math.ts';
import { count, measurement } from '../text/numbers.ts';
import { byId, create } from './dom.ts';

interface Entry {
  id: string;
  /** None if the method has no such quantity. */
  label: (method: MethodInfo) => string | undefined;
  value: (progress: Page.Progress) => number | undefined;
  isCount?: true;
}

const ENTRIES: Entry[] = [
  {
    id: 'level',
    label: (m) => (m.isTwoLevel ? 'level $l$' : undefined),
    value: (p) => p.state.level,
    isCount: true,
  },
  {
    id: 'k',
    label: (m) => (m.isTwoLevel ? '$k$ in this level' : 'iteration $k$'),
    value: (p) => p.inner,
    isCount: true,
  },
  {
    id: 'eps',
    label: (m) => (m.isTwoLevel ? 'weight $ε_l$' : 'weight $ε$'),
    value: (p) => p.state.eps,
  },
  {
    id: 'delta',
    label: (m) => (m.hasDelta ? 'tolerance $δ_l$' : undefined),
    value: (p) => p.delta,
  },
  {
    id: 'residual',
    label: () => 'residual',
    value: ({ measures }) => (Number.isNaN(measures[2]) ? undefined : measures[2]),
  },
  {
    id: 'step',
    label: (m) => m.stepLabel,
    value: (p) => p.last?.step,
  },
];

const ENDINGS: Record<Exclude<Status, 'running'>, string> = {
  done: 'Done',
  settled: 'Settled',
  precisionLimit: 'Stopped at the limit of precision',
  iterationLimit: 'Stopped',
  diverged: 'Diverged',
  failed: 'Failed',
};

function statusText(progress: Page.Progress, { playback, session, view }: ViewContext): string {
  const [{ state, last, hasEnded }, { method: id, scenario }] = [progress, session];
  const method = METHODS[id];
  const unsettled = scenario.stop?.tolerance ? ' Not settled: $x$ may be far from $x^*_n$.' : '';
  if (playback.isSeeking) return 'Computing…';
  if (state.status === 'settled')
    return `Settled: the relative distance to $x^*_n$ is estimated as ${measurement(state.estimate)}. That is not a proof.`;
  if (state.status !== 'running') {
    const cause =
      view.explainEnding?.(progress) ?? `${ENDINGS[state.status]}: ${state.reason ?? ''}.`;
    return `${cause}${unsettled}${hasEnded ? '' : ' Other runs go on.'}`;
  }
  if (!method.isTwoLevel && playback.isPlaying) return 'Running.';
  if (!method.isTwoLevel)
    return last ? 'Paused. The residual was measured before this step.' : 'Paused at the start.';
  const l = `_{${state.level}}`;
  const penalty = worded([`½ε${l}‖x‖^2`, `ε${l}φ`], session.facts);
  const until = method.hasDelta ? `until the residual is at most $δ${l}$` : 'to its minimiser';
  if (playback.isPlaying) return `Running: $x$ descends $f + ${penalty}$ ${until}.`;
  if (!last) return 'Paused at the start, $w_0$.';
  if (!method.hasDelta) {
    if (last.kind === 'level')
      return `Paused. $x$ is $z(ε${l})$, so the level ends at $w${l}$ and $ε$ shrinks.`;
    return last.step === 1
      ? 'Paused. $x$ went to the minimiser on its face.'
      : 'Paused. $x$ went toward the minimiser on its face, until a constraint stopped it.';
  }
  return last.kind === 'level'
    ? `Paused. The residual is at most $δ${l}$, so the level ends at $w${l}$ and $ε$ shrinks.`
    : `Paused. The residual was above $δ${l}$, so $x$ took another step.`;
}

export function mountReadout(context: ViewContext): void {
  const { session, playback } = context;
  for (const { id, label, value, isCount } of ENTRIES) {
    const [term, number] = [create('dt'), create('dd', { id: `readout-${id}` })];
    const entry = byId('readout').appendChild(create('div', {}, term, number));
    effect(() => {
      const text = label(METHODS[session.method]);
      entry.hidden = text === undefined;
      setMath(term, text ?? '');
    });
    playback.frame.listen((progress) => {
      const now = value(progress);
      setMath(number, isCount ? count(now ?? 0) : measurement(now));
      number.dataset.value = String(now ?? '');
    });
  }
  const status = byId('status');
  playback.frame.listen((progress) => {
    // A screen reader is spared the running commentary.
    status.ariaLive = playback.isPlaying ? 'off' : 'polite';
    setMath(status, statusText(progress, context));
  });
}
