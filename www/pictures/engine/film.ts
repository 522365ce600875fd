// The shots of each run, and where a goal lies among them.
import type { Page } from '../../shared/engine.ts';

export class Film {
  readonly shots: Page.Shot[] = [];
  /** The same up to the discrepancy level, and ending there, once the run has reached it. */
  stopped: Page.Shot[] | undefined;

  get isComplete(): boolean {
    return this.shots.at(-1)?.progress.hasEnded ?? false;
  }

  add(shot: Page.Shot): void {
    if (shot.isAtDiscrepancy) {
      const reason = 'the misfit has reached the discrepancy level';
      const state = { ...shot.progress.state, status: 'done' as const, reason };
      const progress = { ...shot.progress, state, hasEnded: true };
      this.stopped = [...this.shots, { ...shot, progress }];
    }
    this.shots.push(shot);
  }
}

/**
 * The other runs stand at the main run's iteration. Once that has ended, each further pass is one
 * more iteration for them.
 */
export interface Moment {
  shots: [Page.Shot, ...Page.Shot[]];
  progress: Page.Progress;
  /** Whether the films reach that far yet. */
  isThere: boolean;
}

/** A goal between two shots leads to the later one, unless it is `behind` the present position. */
export interface Aim {
  goal: Page.Goal;
  isBehind: boolean;
}

function nearest(
  sequence: Page.Shot[],
  count: 'passes' | 'iterations',
  wanted: number,
  isBehind: boolean,
) {
  return isBehind
    ? sequence.findLast(({ progress }) => progress[count] <= wanted)
    : sequence.find(({ progress }) => progress[count] >= wanted);
}

function shotAt(sequence: Page.Shot[], { goal, isBehind }: Aim): Page.Shot | undefined {
  if ('pass' in goal) return nearest(sequence, 'passes', goal.pass, isBehind);
  if ('levelEnd' in goal) return sequence.find(({ progress }) => progress.levels >= goal.levelEnd);
  const { count, idleLevels } = goal.iteration;
  const exact = sequence.findLast(
    ({ progress }) => progress.iterations === count && progress.idleLevels <= idleLevels,
  );
  return exact ?? nearest(sequence, 'iterations', count, false);
}

/** None until every film has begun. */
export function momentAt([main = [], ...others]: Page.Shot[][], aim: Aim): Moment | undefined {
  const found = shotAt(main, aim);
  const own = found ?? main.at(-1);
  if (!own || others.some((sequence) => sequence.length === 0)) return undefined;
  const [{ passes, iterations, hasEnded }, { goal }] = [own.progress, aim];
  const beyond =
    'pass' in goal
      ? goal.pass - passes
      : 'iteration' in goal
        ? goal.iteration.count - iterations
        : 0;
  const wanted = iterations + (hasEnded ? Math.max(beyond, 0) : 0);
  const reached = others.map((sequence) => {
    const shot = nearest(sequence, 'iterations', wanted, aim.isBehind) ?? sequence.at(-1);
    return shot?.progress.iterations ?? 0;
  });
  const count = wanted > iterations ? Math.max(iterations, ...reached) : iterations;
  const shots = others.map(
    (sequence) =>
      (passes === 0 && !hasEnded ? sequence[0] : nearest(sequence, 'iterations', count, true)) ??
      own,
  );
  const reaches = (sequence: Page.Shot[]) =>
    sequence.slice(-1).every(({ progress }) => progress.hasEnded || progress.iterations >= wanted);
  return {
    shots: [own, ...shots],
    progress: {
      ...own.progress,
      passes: passes + count - iterations,
      iterations: count,
      hasEnded: hasEnded && shots.every(({ progress }) => progress.hasEnded),
    },
    isThere: (found !== undefined || hasEnded) && others.every(reaches),
  };
}

export const TO_THE_END = { pass: Number.MAX_SAFE_INTEGER };

export const endsLevel = ({ progress }: Page.Shot): boolean => progress.last?.kind === 'level';
