// Keeps the workers' sweep in step with what the map asks for.
import { Emitter } from '../../shared/model/emitter.ts';
import { Activity } from '../../shared/ui/activity.ts';
import { WorkerClient } from '../../shared/worker/client.ts';
import { SweepResult } from './sweep-cells.ts';
import type { RunCell } from './sweep-cells.ts';
import type * as jobs from './sweep-jobs.ts';

/** Each holds an engine of its own, of a few megabytes. */
const MOST_WORKERS = 6;

export class Sweeper {
  readonly changed = new Emitter();
  /** Counts the requests. */
  id = 0;
  hasFailed = false;
  readonly #workers = Array.from(
    { length: Math.min(navigator.hardwareConcurrency || 1, MOST_WORKERS) },
    () => new WorkerClient<typeof jobs>('map', () => this.#giveUp()),
  );
  readonly #activity = new Activity('Filling in the map', () => this.#giveUp());
  #gathered = new SweepResult();
  #asked = '';

  /** Of the latest request only, once every cell has something to show. */
  get result(): SweepResult | undefined {
    return this.#gathered.isCovered ? this.#gathered : undefined;
  }

  /** Does nothing if this is what was last asked for. */
  ask(sweep: jobs.Sweep): void {
    const asked = JSON.stringify(sweep);
    if (asked === this.#asked) return;
    [this.#asked, this.hasFailed] = [asked, false];
    [this.id, this.#gathered] = [this.id + 1, new SweepResult()];
    this.#activity.goOn(0);
    this.#workers.forEach((worker, index, { length }) => {
      worker.cancel();
      worker
        .call('sweep', { ...sweep, share: [index, length] }, (cells) => this.#receive(cells))
        .catch(() => this.#giveUp());
    });
  }

  #receive(cells: RunCell[]): void {
    this.#gathered.add(cells);
    if (this.#gathered.progress < 1) this.#activity.goOn(this.#gathered.progress);
    else this.#activity.end();
    if (this.result) this.changed.emit();
  }

  #giveUp(): void {
    for (const worker of this.#workers) worker.stop();
    this.#activity.end();
    this.hasFailed = true;
    this.changed.emit();
  }
}
