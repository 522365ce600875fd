// Traces the path beside the solving worker, so that it never holds up an answer.
import { isInputError, loadEngine } from '../../shared/engine.ts';
import { tracePath } from './trace.ts';
import type { PathEnd, PathJob, PathPoint } from './trace.ts';

/** Without a job, it drops the one that it has. */
export interface PathOrders {
  serial: number;
  job?: PathJob;
}

export interface PathNews {
  serial: number;
  /** Those since the last news. */
  points: PathPoint[];
  end?: PathEnd;
}

/** Milliseconds of work between reports. */
const SLICE = 150;

const engine = loadEngine();
let serial = 0;
let trace: ReturnType<typeof tracePath> | undefined;

function work(current: ReturnType<typeof tracePath>): void {
  if (current !== trace) return;
  const [news, start]: [PathNews, number] = [{ serial, points: [] }, performance.now()];
  try {
    while (!news.end && performance.now() - start < SLICE) {
      const { done, value } = current.next();
      if (done) news.end = value;
      else if (value) news.points.push(value);
    }
  } catch (error) {
    if (!isInputError(error)) throw error;
    news.end = {};
  }
  if (news.end || news.points.length > 0) postMessage(news);
  if (!news.end) setTimeout(work, 0, current);
}

addEventListener('message', ({ data: orders }: MessageEvent<PathOrders>) => {
  trace?.return({});
  const current = orders.job && tracePath(orders.job);
  [serial, trace] = [orders.serial, current];
  if (current) engine.then(() => setTimeout(work, 0, current), reportError);
});
