// The path of the problem on show, as far as its worker has traced it.
import type { Objective, Scenario } from '../../shared/engine.ts';
import { Signal } from '../../shared/model/signal.ts';
import { equationOf } from '../context.ts';
import type { DataSession } from '../context.ts';
import { costOf, outlineOf } from '../engine/outline.ts';
import { isStandardised, standardCurvatureOf } from '../regularizer/standardised.ts';
import { columnsOf } from '../result/columns.ts';
import type { PathEnd, PathJob, PathPoint } from './trace.ts';
import type { PathNews, PathOrders } from './worker.ts';

/** With more unknowns than this, no path is traced. */
const MAX_UNKNOWNS = 20_000;

export const hasPath = (session: DataSession): boolean =>
  !equationOf(session) && (outlineOf(session.scenario.objective, 0)?.dim ?? 2) <= MAX_UNKNOWNS;

/** About the largest ε at which f can hold its own against φ. */
export const naturalEpsOf = ({ scenario, facts }: DataSession): number =>
  standardCurvatureOf(scenario) ?? facts.lipschitz / facts.regularizer.modulus;

function standardOf(scenario: Scenario): PathJob['standard'] {
  const columns = isStandardised(scenario) ? columnsOf(scenario.objective) : undefined;
  if (!columns) return undefined;
  const { variances, norms, totalWeight, hasIntercept, spread } = columns;
  return hasIntercept
    ? { weights: variances, valueAtMean: spread ** 2 / 2 }
    : { weights: norms.map((norm) => norm ** 2 / totalWeight), valueAtMean: Infinity };
}

export class Path {
  readonly changed = new Signal();
  /** With ε falling. */
  points: PathPoint[] = [];
  /** Once the tracing is over. */
  end: PathEnd | undefined;
  version = 0;
  readonly #session: DataSession;
  #worker: Worker | undefined;
  #serial = 0;
  #isOrdered = false;
  /** All that the path depends on. */
  #problem: [Objective?, string?] = [];

  constructor(session: DataSession) {
    this.#session = session;
    session.changed.listen(() => {
      const { objective, set, regularizer } = session.scenario;
      const rest = JSON.stringify([set, regularizer]);
      if (objective === this.#problem[0] && rest === this.#problem[1]) return;
      // A worker never gives back the memory that a matrix took.
      if (objective !== this.#problem[0]) this.#dismissWorker();
      this.#problem = [objective, rest];
      [this.points, this.end, this.#isOrdered] = [[], undefined, false];
      this.#worker?.postMessage({ serial: ++this.#serial } satisfies PathOrders);
      this.version++;
    });
  }

  /** Starts the tracing, unless that has been done, or the solving worker has yet to answer. */
  request(): void {
    const { scenario, lab } = this.#session;
    if (this.#isOrdered || lab.isBehind) return;
    this.#isOrdered = true;
    const { objective, set, regularizer } = scenario;
    const job = {
      scenario: { objective, set, regularizer, method: lab.bestMethod(scenario) },
      isExact: !lab.refusalOfExact(scenario),
      naturalEps: naturalEpsOf(this.#session),
      standard: standardOf(scenario),
      cost: costOf(objective),
    };
    this.#worker ??= this.#startWorker();
    this.#worker.postMessage({ serial: ++this.#serial, job } satisfies PathOrders);
  }

  #startWorker(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<PathNews>) => this.#receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.#receive({ serial: this.#serial, points: [], end: {} });
      this.#dismissWorker();
    };
    return worker;
  }

  #dismissWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#serial++;
  }

  #receive({ serial, points, end }: PathNews): void {
    if (serial !== this.#serial) return;
    [this.points, this.end] = [[...this.points, ...points], end];
    this.version++;
    this.changed.emit();
  }
}
