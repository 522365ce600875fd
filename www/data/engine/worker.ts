// Solves in slices, so that newer orders can overtake older ones, and reports as it goes.
import { PageData, isInputError, loadEngine } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import type { Answer, Orders } from './messages.ts';

/** In milliseconds: a slice of work, and the time between reports while seeking or looking ahead. */
const SLICE = 8;
const REPORT_INTERVALS = { seeking: 60, surveying: 200 };
/** In entries of the matrix touched: one call into the engine, and all the looking ahead. */
const CALL_WORK = 2e6;
const SURVEY_WORK = 5e9;

const engine = loadEngine();
const turns = new MessageChannel();
let data: PageData | undefined;
let pending: Orders | undefined;
let givens: Page.Givens | undefined;
let effort: Page.Effort = 'iterations';
let [serial, cost, lastReport] = [0, 1, 0];
let [isThere, isSurveyed, isScheduled] = [true, true, false];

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
    givens = data.givens();
  }
  if (orders.runs) {
    data?.load(orders.runs.scenario, orders.runs.compared);
    [cost, isSurveyed] = [orders.runs.cost, false];
  }
  if (orders.goal) data?.aim(orders.goal);
  isSurveyed ||= orders.halts ?? false;
  isThere = false;
}

function work(current: PageData): void {
  const [start, wasThere] = [performance.now(), isThere];
  const passes = Math.ceil(CALL_WORK / cost);
  const limit = Math.min(Math.ceil(SURVEY_WORK / cost), 1e6);
  do {
    if (wasThere) isSurveyed = current.survey(limit, passes);
    else isThere = current.work(passes);
  } while (!(wasThere ? isSurveyed : isThere) && performance.now() - start < SLICE);

  const interval = REPORT_INTERVALS[wasThere ? 'surveying' : 'seeking'];
  if (!(wasThere ? isSurveyed : isThere) && performance.now() - lastReport < interval) return;
  const snapshot = current.snapshot(effort);
  const transfer = snapshot.iterates.map(({ x }) => x.buffer);
  postMessage({ serial, givens, snapshot, isThere, isSurveyed } satisfies Answer, { transfer });
  [givens, lastReport] = [undefined, performance.now()];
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
  if (!data || (isThere && isSurveyed)) return;
  work(data);
  schedule();
}

addEventListener('message', ({ data: orders }: MessageEvent<Orders>) => {
  pending = { ...pending, ...orders };
  schedule();
});
engine.then(() => (turns.port1.onmessage = turn), reportError);
