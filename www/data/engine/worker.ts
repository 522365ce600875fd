// Solves in slices, so that newer orders can overtake older ones, and reports as it goes.
import { PageData, isInputError, loadEngine } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import type { Answer, Orders } from './messages.ts';

/** In milliseconds: a slice of work, and the time between reports while seeking or computing ahead. */
const SLICE = 8;
const REPORT_INTERVALS = { seeking: 60, ahead: 200 };
/** In entries of the matrix touched: one call into the engine, and all the computing ahead. */
const CALL_WORK = 2e6;
const WORK_AHEAD = 5e9;

const engine = loadEngine();
const turns = new MessageChannel();
let data: PageData | undefined;
let pending: Orders | undefined;
let objectiveData: Page.ObjectiveData | undefined;
let effort: Page.Effort = 'iterations';
let [serial, cost, lastReport] = [0, 1, 0];
let [isThere, isComputedAhead, isScheduled] = [true, true, false];

function schedule(): void {
  if (!isScheduled) turns.port2.postMessage(null);
  isScheduled = true;
}

function obey(orders: Orders): void {
  serial = orders.serial;
  effort = orders.effort ?? effort;
  if (orders.objective) {
    data?.free();
    data = undefined;
    data = new PageData({
      ...orders.runs?.scenario,
      objective: orders.objective,
      set: orders.runs?.scenario.set ?? { kind: 'whole' },
    });
    objectiveData = data.objectiveData();
  }
  if (orders.runs) {
    data?.load(orders.runs.scenario, orders.runs.compared);
    [cost, isComputedAhead] = [orders.runs.cost, false];
  }
  if (orders.goal) data?.aim(orders.goal);
  isComputedAhead ||= orders.halts ?? false;
  isThere = false;
}

function work(current: PageData): void {
  const [start, wasThere] = [performance.now(), isThere];
  const passes = Math.ceil(CALL_WORK / cost);
  const limit = Math.min(Math.ceil(WORK_AHEAD / cost), 1e6);
  do {
    if (wasThere) isComputedAhead = current.computeAhead(limit, passes);
    else isThere = current.work(passes);
  } while (!(wasThere ? isComputedAhead : isThere) && performance.now() - start < SLICE);

  const interval = REPORT_INTERVALS[wasThere ? 'ahead' : 'seeking'];
  if (!(wasThere ? isComputedAhead : isThere) && performance.now() - lastReport < interval) return;
  const snapshot = current.snapshot(effort);
  const transfer = snapshot.iterates.map(({ x }) => x.buffer);
  postMessage({ serial, objectiveData, snapshot, isThere } satisfies Answer, { transfer });
  [objectiveData, lastReport] = [undefined, performance.now()];
}

function turn(): void {
  const orders = pending;
  [pending, isScheduled] = [undefined, false];
  try {
    if (orders) obey(orders);
  } catch (error) {
    if (!isInputError(error)) throw error;
    postMessage({ serial, refusal: error.message } satisfies Answer);
    return;
  }
  if (!data || (isThere && isComputedAhead)) return;
  work(data);
  schedule();
}

addEventListener('message', ({ data: orders }: MessageEvent<Orders>) => {
  pending = { ...pending, ...orders };
  schedule();
});
engine.then(() => (turns.port1.onmessage = turn), reportError);
