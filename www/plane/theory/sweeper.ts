// Keeps the worker's sweep in step with what the map asks for.
import { Signal } from '../../shared/model/signal.ts';
import type { SweepRequest, SweepResult } from './sweep-messages.ts';

export class Sweeper {
  readonly changed = new Signal();
  /** Of the latest request only. */
  result: SweepResult | undefined;
  hasFailed = false;
  #worker: Worker | undefined;
  #asked = '';
  #id = 0;

  /** Does nothing if this is what was last asked for. */
  ask(request: Omit<SweepRequest, 'id'>): void {
    const asked = JSON.stringify(request);
    if (asked === this.#asked) return;
    [this.#asked, this.result, this.hasFailed] = [asked, undefined, false];
    this.#worker ??= this.#start();
    this.#worker.postMessage({ ...request, id: ++this.#id } satisfies SweepRequest);
  }

  #start(): Worker {
    const worker = new Worker(new URL('./sweep-worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<SweepResult>) => {
      if (data.id !== this.#id) return;
      this.result = data;
      this.changed.emit();
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      worker.terminate();
      [this.#worker, this.hasFailed] = [undefined, true];
      this.changed.emit();
    });
    return worker;
  }
}
