// The lines of a method's step, and the numbers of one pass for each.
import type { Page, StepRecord } from '../../shared/engine.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { distance, pair } from '../../shared/model/pair.ts';
import type { Session } from '../../shared/model/session.ts';
import type { StepLine } from '../../shared/model/step-lines.ts';
import { worded } from '../../shared/model/wording.ts';
import { measurement, position } from '../../shared/text/numbers.ts';

export type Pass = Page.Anatomy & { record: StepRecord };
export type WordedLine = Pick<StepLine, 'shows'> & { rule: string };

/** The method's lines, from the gradient on, in words that hold for this D and φ. */
export function linesOfPass({ method, facts, scenario }: Session): WordedLine[] {
  const { weight, lines } = METHODS[method];
  const pull = weight ? ` + ${weight}${worded(['x', 'φ′(x)'], facts)}` : '';
  return [
    { rule: `$g = f′(x)${pull}$`, shows: 'gradient' },
    ...lines.map(({ rule, onSets, shows }) => ({
      rule: onSets?.[scenario.set.kind] ?? worded(rule, facts),
      shows,
    })),
  ];
}

const isLimit = ({ record }: Pass) => record.kind === 'level' && record.eps === 0;

/** With enough digits to tell x from y, if they differ. */
function point(coordinates: number[], { x, record }: Pass): string {
  if (record.residual === 0 && record.eps > 0) return position(pair(coordinates), 6);
  const ratio = Math.hypot(...x) / (distance(x, pair(record.y)) * Math.min(record.step ?? 1, 1));
  return position(
    pair(coordinates),
    Math.min(Math.max(Math.ceil(Math.log10(ratio)) + 2 || 0, 3), 12),
  );
}

/** None if the pass did not come to that line. */
export const NUMBERS: Record<StepLine['shows'], (pass: Pass) => string | undefined> = {
  gradient: (pass) => `$x$ = ${point(pass.x, pass)}, $g$ = (${pass.g.map(measurement).join(', ')})`,
  y: (pass) => (isLimit(pass) ? undefined : `$y$ = ${point(pass.record.y, pass)}`),
  vertex: (pass) =>
    `$y$ = ${point(pass.record.y, pass)}, $μ$ = ${measurement(pass.record.residual)}`,
  stopTest: (pass) => {
    const { kind, residual, delta, level, x } = pass.record;
    const outcome = kind === 'level' ? `$w_{${level}}$ = ${point(x, pass)}` : 'go on';
    return `${measurement(residual)} ${kind === 'level' ? '≤' : '>'} ${measurement(delta)}, so ${outcome}`;
  },
  solved: (pass) => {
    const { kind, residual, level, x } = pass.record;
    if (kind === 'inner') return `$‖y − x‖$ = ${measurement(residual)}, so go on`;
    return isLimit(pass) ? undefined : `$w_{${level}}$ = ${point(x, pass)}`;
  },
  armijo: ({ record: { backtracks, step }, change, requiredRate }) =>
    step === undefined
      ? undefined
      : `$m$ = ${backtracks ?? 0}, $t$ = ${measurement(step)}: ${measurement(change)} ≤ ${measurement(-step * (requiredRate ?? 0))}`,
  λ: ({ record }) => `$λ$ = ${measurement(record.step)}`,
  t: ({ record }) => (record.kind === 'inner' ? `$t$ = ${measurement(record.step)}` : undefined),
  change: ({ record, change }) =>
    record.kind === 'inner' ? `$φ_ε$ changes by ${measurement(change)}` : undefined,
  move: (pass) =>
    pass.record.kind === 'inner' ? `$x$ = ${point(pass.record.x, pass)}` : undefined,
  limit: (pass) => (isLimit(pass) ? `$x$ = ${point(pass.record.x, pass)}` : undefined),
};
