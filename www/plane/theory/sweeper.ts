// Keeps the workers' sweep in step with what the map asks for.
import { Signal } from '../../shared/model/signal.ts';
import { SweepResult } from './sweep-cells.ts';
import type { Sweep, SweepReport, SweepRequest } from './sweep-messages.ts';

/** Each holds an engine of its own, of a few megabytes. */
const MOST_WORKERS = 6;

export class Sweeper {
  readonly changed = new Signal();
  /** Counts the requests. */
  id = 0;
  hasFailed = false;
  #workers: Worker[] = [];
  #gathered = new SweepResult();
  #asked = '';

  /** Of the latest request only, once every cell has something to show. */
  get result(): SweepResult | undefined {
    return this.#gathered.isCovered ? this.#gathered : undefined;
  }

  /** Does nothing if this is what was last asked for. */
  ask(sweep: Sweep): void {
    const asked = JSON.stringify(sweep);
    if (asked === this.#asked) return;
    [this.#asked, this.hasFailed] = [asked, false];
    [this.id, this.#gathered] = [this.id + 1, new SweepResult()];
    const count = Math.min(navigator.hardwareConcurrency || 1, MOST_WORKERS);
    while (this.#workers.length < count) this.#workers.push(this.#start());
    this.#workers.forEach((worker, index, { length }) =>
      worker.postMessage({ ...sweep, id: this.id, share: [index, length] } satisfies SweepRequest),
    );
  }

  #start(): Worker {
    const worker = new Worker(new URL('./sweep-worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<SweepReport>) => {
      if (data.id !== this.id) return;
      this.#gathered.add(data.cells);
      if (this.result) this.changed.emit();
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      for (const each of this.#workers.splice(0)) each.terminate();
      this.hasFailed = true;
      this.changed.emit();
    });
    return worker;
  }
}
