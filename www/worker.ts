// The one worker. Each instance runs the jobs of one module, and loads only that.
//
// Everything is imported late, so that no other file of the build imports this one: WebKit would
// run it a second time.
import type { Job, Reply, Request } from './shared/worker/protocol.ts';

const MODULES: Record<Request['module'], () => Promise<object>> = {
  article: () => import('./article/film-jobs.ts'),
  map: () => import('./plane/theory/sweep-jobs.ts'),
  own: () => import('./pictures/own-jobs.ts'),
  path: () => import('./data/path/path-jobs.ts'),
  pictures: () => import('./pictures/engine/picture-jobs.ts'),
  reader: () => import('./data/import/reader-jobs.ts'),
  solver: () => import('./data/engine/solver-jobs.ts'),
  spectrum: () => import('./data/equation/spectrum-jobs.ts'),
  study: () => import('./data/study/study-jobs.ts'),
};

const engine = import('./shared/engine.ts');
const isLoaded = engine.then(({ loadEngine }) => loadEngine());
// Each job reports a failure to load, so one that comes before any job is not reported apart.
isLoaded.catch(() => undefined);
let jobs: Promise<object> | undefined;
/** Every job up to this id is cancelled. */
let cancelled = 0;

/** Lets messages in, without the four milliseconds that a repeated timer would wait. */
const turns = new MessageChannel();
const waiting: (() => void)[] = [];
turns.port1.onmessage = () => waiting.shift()?.();

async function run({ id, module, name, input }: Request): Promise<void> {
  const reply = (reply: Reply, transfer: Transferable[] = []) => postMessage(reply, { transfer });
  const job: Job<unknown> = {
    report: (news, transfer) => reply({ id, news }, transfer),
    goesOn: () =>
      new Promise((resolve) => {
        waiting.push(() => resolve(id > cancelled));
        turns.port2.postMessage(null);
      }),
  };
  const [{ isInputError }, all] = await Promise.all([
    engine,
    (jobs ??= MODULES[module]()),
    isLoaded,
  ]);
  try {
    const work = Reflect.get(all, name) as (input: unknown, job: Job<unknown>) => unknown;
    reply({ id, result: await work(input, job) });
  } catch (error) {
    if (!isInputError(error)) throw error;
    reply({ id, refusal: error.message });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request | { cancelled: number }>) => {
  if ('cancelled' in data) cancelled = data.cancelled;
  else run(data).catch(reportError);
});
