// Solves in slices, so that newer orders can overtake older ones, and reports as it goes.
import { PageData } from '../../shared/engine.ts';
import type { Objective, Page } from '../../shared/engine.ts';
import type { Job } from '../../shared/worker/protocol.ts';

/** Each part replaces the one before. */
export interface Orders {
  objective?: Objective;
  runs?: { scenario: Page.RunSpec; compared: Page.RunSpec[]; cost: number };
  goal?: Page.DataGoal;
  effort?: Page.Effort;
  wantsTheory?: boolean;
  /** Whether to stop computing ahead, until there are new runs. */
  halts?: boolean;
}

export interface News {
  /** With the first snapshot of each objective. */
  objectiveData?: Page.ObjectiveData;
  snapshot: Page.Snapshot;
  isThere: boolean;
  /** While it is wanted, and whether more of it is to come. */
  theory?: Page.Theory | null;
  isChecking: boolean;
}

/** In milliseconds: a slice of work, and the time between reports while seeking or computing ahead. */
const SLICE = 8;
const REPORT_INTERVALS = { seeking: 60, ahead: 200 };
/** In entries of the matrix touched: one call into the engine, and all the computing ahead. */
const CALL_WORK = 2e6;
const WORK_AHEAD = 5e9;

let data: PageData | undefined;
let objectiveData: Page.ObjectiveData | undefined;
let [pending, latest]: [Orders, Orders] = [{}, {}];
let effort: Page.Effort = 'iterations';
let [cost, lastReport, isComputedAhead, wantsTheory] = [1, 0, true, false];
/** In milliseconds: how long a report may wait for further points of the reference. */
const CHECKING = 40;

function obey({ objective, runs, goal, halts = false, ...rest }: Orders): void {
  effort = rest.effort ?? effort;
  wantsTheory = rest.wantsTheory ?? wantsTheory;
  if (objective) {
    data?.free();
    data = undefined;
    data = new PageData({ set: { kind: 'whole' }, ...runs?.scenario, objective });
    objectiveData = data.objectiveData();
  }
  if (runs) {
    data?.load(runs.scenario, runs.compared);
    [cost, isComputedAhead] = [runs.cost, false];
  }
  if (goal) data?.aim(goal);
  isComputedAhead ||= halts;
}

export async function solve(orders: Orders, job: Job<News>): Promise<void> {
  [pending, latest] = [{ ...pending, ...orders }, orders];
  const isLatest = async () => (await job.goesOn()) && latest === orders;
  if (!(await isLatest())) return;
  const all = pending;
  pending = {};
  obey(all);
  const [passes, limit] = [
    Math.ceil(CALL_WORK / cost),
    Math.min(Math.ceil(WORK_AHEAD / cost), 1e6),
  ];
  for (
    let [isThere, isChecking] = [false, false];
    data && (!isThere || !isComputedAhead || isChecking);
  ) {
    const [start, wasThere]: [number, boolean] = [performance.now(), isThere];
    let isDone: boolean;
    do
      isDone = wasThere
        ? (isComputedAhead ||= data.computeAhead(limit, passes))
        : (isThere = data.work(passes));
    while (!isDone && performance.now() - start < SLICE);
    if (
      isDone ||
      performance.now() - lastReport >= REPORT_INTERVALS[wasThere ? 'ahead' : 'seeking']
    ) {
      const [snapshot, end] = [data.snapshot(effort), performance.now() + CHECKING];
      do isChecking = wantsTheory && data.followReference();
      while (isChecking && performance.now() < end);
      const theory = wantsTheory ? data.theory() : undefined;
      job.report(
        { objectiveData, snapshot, isThere, theory, isChecking },
        snapshot.iterates.map(({ x }) => x.buffer),
      );
      [objectiveData, lastReport] = [undefined, performance.now()];
    }
    if (!(await isLatest())) return;
  }
}
