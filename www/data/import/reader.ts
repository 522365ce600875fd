// The page's end of the import worker. It makes one call at a time, and only the latest of a kind.
import { Signal } from '../../shared/model/signal.ts';
import type { Assembly } from './assemble.ts';
import type { Area, Call, Cells, Outcome, ProblemSpec, Reply, Side } from './protocol.ts';

/** A worker that has held so many cells is ended when it is done: nothing else frees wasm memory. */
const MANY_CELLS = 200_000;
const STOPPED =
  'The file reader stopped unexpectedly. Check the connection, or try a smaller file.';

interface Job {
  call: Call;
  done(value: unknown): void;
}

const filesOf = (spec: ProblemSpec | undefined) =>
  Object.values(spec?.tables ?? {}).map(({ file }) => file);

export class Reader {
  readonly answered = new Signal<[Outcome]>();
  readonly busyChanged = new Signal<[isBusy: boolean]>();
  #worker: Worker | undefined;
  #spec: ProblemSpec | undefined;
  #running: Job | undefined;
  #isLarge = false;
  /** In the order in which they are served. */
  readonly #waiting: Record<'read' | 'problem' | Side, Job | undefined> = {
    read: undefined,
    problem: undefined,
    A: undefined,
    b: undefined,
  };

  read(spec: ProblemSpec): void {
    const ids = filesOf(spec).map(({ id }) => id);
    const dropsFile = filesOf(this.#spec).some(({ id, name }) => name && !ids.includes(id));
    if (ids.length === 0 || (dropsFile && (this.#isLarge || this.#running))) this.#stop();
    this.#spec = spec;
    this.#waiting.problem = undefined;
    if (ids.length === 0) this.answered.emit({ readings: {} });
    else
      this.#waiting.read = { call: ['read', spec], done: (value) => this.#tell(value as Outcome) };
    this.#next();
  }

  cells(side: Side, area: Area, show: (cells: Cells) => void): void {
    if (!this.#worker) return;
    const done = (cells: unknown) => cells && show(cells as Cells);
    this.#waiting[side] = { call: ['cells', side, area], done };
    this.#next();
  }

  /** Gives the problem once the reading is done, unless a choice changes first. */
  problem(use: (problem: Assembly | undefined) => void): void {
    this.wake();
    if (!this.#worker && !this.#waiting.read) {
      use(undefined);
      return;
    }
    this.#waiting.problem = { call: ['problem'], done: (value) => use(value as Assembly) };
    this.#next();
  }

  /** The dialog has closed. */
  rest(): void {
    this.#waiting.problem = undefined;
    if (this.#running?.call[0] === 'problem') this.#running.done = () => undefined;
    if (this.#isLarge || this.#running?.call[0] === 'read') this.#stop();
    this.#next();
  }

  wake(): void {
    if (!this.#worker && this.#spec) this.read(this.#spec);
  }

  #tell(outcome: Outcome): void {
    this.#isLarge ||= Object.values(outcome.readings).some(
      ({ layout }) => layout && layout.lines * Math.max(layout.width, 1) > MANY_CELLS,
    );
    // An answer to choices that have changed since is dropped, but a wish to solve outlasts any
    // choice that the dialog makes on seeing the answer.
    if (this.#waiting.read) return;
    const { problem } = this.#waiting;
    this.answered.emit(outcome);
    this.#waiting.problem ??= problem;
  }

  #stop(): void {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    [this.#worker, this.#running, this.#isLarge] = [undefined, undefined, false];
    for (const kind of Object.keys(this.#waiting)) Reflect.set(this.#waiting, kind, undefined);
  }

  #start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    const fail = () => {
      this.#stop();
      this.answered.emit({ readings: {}, refusal: STOPPED });
      this.#next();
    };
    worker.onerror = fail;
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('failure' in data) {
        fail();
        return;
      }
      const job = this.#running;
      if (job?.call[0] === 'read' || !this.#waiting.read) job?.done(data.value);
      if (this.#running === job) this.#running = undefined;
      this.#next();
    };
    return worker;
  }

  /** One action of the user's can make several changes, which go as one call. */
  #next(): void {
    queueMicrotask(() => this.#send());
  }

  #send(): void {
    const [kind, job] = Object.entries(this.#waiting).find(([, waiting]) => waiting) ?? [];
    if (!this.#running && kind && job) {
      Reflect.set(this.#waiting, kind, undefined);
      this.#running = job;
      (this.#worker ??= this.#start()).postMessage(job.call);
    }
    this.busyChanged.emit(this.#running !== undefined);
  }
}
