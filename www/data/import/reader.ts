// The page's end of the import worker. It makes one call at a time, and only the latest of a kind.
import { Emitter } from '../../shared/model/emitter.ts';
import { Activity } from '../../shared/ui/activity.ts';
import { WorkerClient } from '../../shared/worker/client.ts';
import type { Assembly } from './assemble.ts';
import type { Area, Cells, Outcome, ProblemSpec, Side } from './protocol.ts';
import type * as jobs from './reader-jobs.ts';

/** A worker that has held so many cells is ended when it is done: nothing else frees wasm memory. */
const MANY_CELLS = 200_000;
const STOPPED =
  'The file reader stopped unexpectedly. Reload the page if the site has been updated, check the connection, or try a smaller file.';

/** In the order in which they are served. */
const KINDS = ['read', 'problem', 'A', 'b'] as const;
type Kind = (typeof KINDS)[number];

const filesOf = (spec: ProblemSpec | undefined) =>
  Object.values(spec?.tables ?? {}).map(({ file }) => file);

export class Reader {
  readonly answered = new Emitter<[Outcome]>();
  readonly busyChanged = new Emitter<[isBusy: boolean]>();
  readonly #worker = new WorkerClient<typeof jobs>('reader', () => this.#giveUp(STOPPED));
  readonly #activity = new Activity(
    'Reading',
    () => this.#giveUp('Reading was cancelled.'),
    '#import-activity',
  );
  readonly #waiting = new Map<Kind, () => Promise<unknown>>();
  #spec: ProblemSpec | undefined;
  #running: Kind | undefined;
  #isLarge = false;
  #use: ((problem: Assembly | undefined) => void) | undefined;

  read(spec: ProblemSpec): void {
    const ids = filesOf(spec).map(({ id }) => id);
    const dropsFile = filesOf(this.#spec).some(({ id, name }) => name && !ids.includes(id));
    if (ids.length === 0 || (dropsFile && (this.#isLarge || this.#running))) this.#stop();
    [this.#spec, this.#use] = [spec, undefined];
    if (ids.length === 0) this.answered.emit({ readings: {} });
    else this.#queue('read', async () => this.#tell(await this.#worker.call('read', spec)));
  }

  cells(side: Side, area: Area, show: (cells: Cells) => void): void {
    if (!this.#worker.isRunning) return;
    this.#queue(side, async () => {
      const cells = await this.#worker.call('cells', [side, area]);
      if (cells && !this.#waiting.has('read')) show(cells);
    });
  }

  /** Gives the problem once the reading is done, unless a choice changes first. */
  problem(use: (problem: Assembly | undefined) => void): void {
    this.wake();
    if (!this.#worker.isRunning && !this.#waiting.has('read')) {
      use(undefined);
      return;
    }
    this.#use = use;
    this.#queue('problem', async () => {
      const problem = this.#use && (await this.#worker.call('assembly', undefined));
      this.#use?.(problem);
    });
  }

  /** The dialog has closed. */
  rest(): void {
    this.#use = undefined;
    if (this.#isLarge || this.#running === 'read') this.#stop();
  }

  wake(): void {
    if (!this.#worker.isRunning && this.#spec) this.read(this.#spec);
  }

  #tell(outcome: Outcome): void {
    this.#isLarge ||= Object.values(outcome.readings).some(
      ({ layout }) => layout && layout.lines * Math.max(layout.width, 1) > MANY_CELLS,
    );
    // An answer to choices that have changed since is dropped, but a wish to solve outlasts any
    // choice that the dialog makes on seeing the answer.
    if (this.#waiting.has('read')) return;
    const use = this.#use;
    this.answered.emit(outcome);
    this.#use = use;
  }

  #stop(): void {
    this.#worker.stop();
    this.#waiting.clear();
    [this.#running, this.#isLarge] = [undefined, false];
    this.#sendSoon();
  }

  #giveUp(refusal: string): void {
    this.#stop();
    this.answered.emit({ readings: {}, refusal });
  }

  #queue(kind: Kind, call: () => Promise<unknown>): void {
    this.#waiting.set(kind, call);
    this.#sendSoon();
  }

  /** One action of the user's can make several changes, which go as one call. */
  #sendSoon(): void {
    queueMicrotask(() => {
      const kind = this.#running ? undefined : KINDS.find((each) => this.#waiting.has(each));
      if (kind) void this.#send(kind);
      if (this.#running) this.#activity.goOn();
      else this.#activity.end();
      this.busyChanged.emit(this.#running !== undefined);
    });
  }

  async #send(kind: Kind): Promise<void> {
    const call = this.#waiting.get(kind);
    this.#waiting.delete(kind);
    this.#running = kind;
    await call?.().catch(() => this.#giveUp(STOPPED));
    this.#running = undefined;
    this.#sendSoon();
  }
}
