// The page's end of a worker, which starts with the first call, and again after it has stopped.
import type { Job, Reply, Request } from './protocol.ts';

type Arguments<Work> = Work extends (...all: infer All) => unknown ? All : never;
type News<Work> = Arguments<Work>[1] extends Job<infer Reported> ? Reported : never;
type Result<Work> = Work extends (...all: never[]) => infer Returned ? Awaited<Returned> : never;

/** `Jobs` is the type of the module of jobs. */
export class WorkerClient<Jobs> {
  readonly #module: Request['module'];
  readonly #onDeath: () => void;
  readonly #calls = new Map<number, (reply: Reply) => void>();
  #worker: Worker | undefined;
  #lastId = 0;

  /** `onDeath` hears that the worker failed to load, or trapped. All that it held is then gone. */
  constructor(module: Request['module'], onDeath: () => void) {
    this.#module = module;
    this.#onDeath = onDeath;
  }

  get isRunning(): boolean {
    return this.#worker !== undefined;
  }

  /**
   * Rejects if the engine refuses the input. A call that is cancelled, or whose worker stops, is
   * not heard of again.
   */
  call<Name extends keyof Jobs & string>(
    name: Name,
    input: Arguments<Jobs[Name]>[0],
    onNews?: (news: News<Jobs[Name]>) => void,
  ): Promise<Result<Jobs[Name]>> {
    const id = ++this.#lastId;
    this.#worker ??= this.#start();
    this.#worker.postMessage({ id, module: this.#module, name, input } satisfies Request);
    return new Promise((resolve, reject) => {
      this.#calls.set(id, (reply) => {
        if ('news' in reply) return onNews?.(reply.news as News<Jobs[Name]>);
        this.#calls.delete(id);
        if ('refusal' in reply) reject(new Error(reply.refusal));
        else resolve(reply.result as Result<Jobs[Name]>);
      });
    });
  }

  /** Every call so far ends at its next pause. */
  cancel(): void {
    this.#calls.clear();
    this.#worker?.postMessage({ cancelled: this.#lastId });
  }

  /** Ends them at once. Nothing else gives back a worker's memory. */
  stop(): void {
    this.#calls.clear();
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #start(): Worker {
    const worker = new Worker(new URL('../../worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#calls.get(data.id)?.(data);
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker !== this.#worker) return;
      // The engine has told the console of a panic itself, but of no other error.
      console.error(event.message || 'A worker could not be loaded.');
      this.stop();
      this.#onDeath();
    };
    return worker;
  }
}
