// The path of the problem on show, as far as its worker has traced it.
import { computed } from '@preact/signals-core';
import type { Page } from '../../shared/engine.ts';
import { Emitter } from '../../shared/model/emitter.ts';
import { Activity } from '../../shared/ui/activity.ts';
import { WorkerClient } from '../../shared/worker/client.ts';
import { isOnGrid } from '../context.ts';
import type { DataSession } from '../context.ts';
import { costOf, outlineOf } from '../engine/outline.ts';
import { hasFreeIntercept, standardCurvatureOf } from '../regularizer/standardised.ts';
import { columnsOf } from '../result/columns.ts';
import type * as jobs from './path-jobs.ts';

/** With more unknowns than this, no path is traced. */
const MAX_UNKNOWNS = 20_000;

export const hasPath = (session: DataSession): boolean =>
  !isOnGrid(session) && (outlineOf(session.scenario.objective, 0)?.dim ?? 2) <= MAX_UNKNOWNS;

/** About the largest ε at which f can hold its own against φ. */
export const naturalEpsOf = ({ scenario, facts }: DataSession): number =>
  standardCurvatureOf(scenario) ?? facts.lipschitz / facts.regularizer.modulus;

export class Path {
  readonly changed = new Emitter();
  /** With ε falling. */
  points: Page.PathPoint[] = [];
  /** Once the tracing is over. */
  end: Page.PathEnd | undefined;
  version = 0;
  readonly #session: DataSession;
  readonly #worker = new WorkerClient<typeof jobs>('path', () => this.#show(this.points, {}));
  readonly #activity = new Activity('Tracing the path', () => {
    this.#worker.stop();
    this.#show(this.points, {});
  });
  #isOrdered = false;

  constructor(session: DataSession) {
    this.#session = session;
    const forget = () => {
      this.#worker.cancel();
      this.#activity.end();
      this.#isOrdered = false;
      this.#show([]);
    };
    computed(() => JSON.stringify([session.scenario.set, session.scenario.regularizer])).subscribe(
      forget,
    );
    computed(() => session.scenario.objective).subscribe(() => {
      this.#worker.stop();
      forget();
    });
  }

  /** Starts the tracing, unless that has been done, or the solving worker has yet to answer. */
  request(): void {
    const { scenario, lab } = this.#session;
    if (this.#isOrdered || lab.isBehind) return;
    this.#isOrdered = true;
    const { objective, set, regularizer } = scenario;
    const spread = hasFreeIntercept(scenario) ? columnsOf(objective)?.spread : undefined;
    const input = {
      scenario: { objective, set, regularizer, method: lab.bestMethod(scenario) },
      hints: {
        naturalEps: naturalEpsOf(this.#session),
        valueAtMean: spread && spread ** 2 / 2,
        cost: costOf(objective),
      },
    };
    this.#activity.goOn();
    void this.#worker
      .call('trace', input, (points) => this.#show([...this.points, ...points]))
      .catch(() => ({}))
      .then((end) => this.#show(this.points, end));
  }

  #show(points: Page.PathPoint[], end?: Page.PathEnd): void {
    [this.points, this.end] = [points, end];
    if (end) this.#activity.end();
    this.version++;
    this.changed.emit();
  }
}
