// The page's end of the worker: it orders films, and files the shots that come back.
import type { Objective, Page, Scenario } from '../../shared/engine.ts';
import { methodOf, parametersOf } from '../../shared/model/methods.ts';
import { Emitter } from '../../shared/model/emitter.ts';
import { WorkerClient } from '../../shared/worker/client.ts';
import { Film } from './film.ts';
import type * as jobs from './picture-jobs.ts';

export const CANCELLED = 'it was cancelled';

/** The page films no further than this. */
const MAX_ITERATIONS = 20_000;
/** Milliseconds between reminders to the worker that someone is waiting. */
const REMINDER_INTERVAL = 500;

/** A film goes on past the discrepancy level, so that stopping there can be switched without delay. */
function filmedPart(scenario: Scenario): Page.RunSpec {
  const { set, regularizer, start, stop } = scenario;
  const maxIterations = Math.min(stop?.maxIterations ?? Infinity, MAX_ITERATIONS);
  const params = parametersOf(scenario).map((name) => [name, scenario.params?.[name]] as const);
  return {
    set,
    regularizer: regularizer ?? { kind: 'quadratic' },
    start,
    method: methodOf(scenario),
    params: Object.fromEntries(params),
    stop: { ...stop, discrepancy: undefined, maxIterations },
  };
}

export class PictureRuns {
  readonly reported = new Emitter<[isNewPictureData: boolean]>();
  /** The latest orders will not be carried out, for this reason. */
  readonly refused = new Emitter<[cause: string]>();
  /** That of the latest objective, once it is built. */
  pictureData: Page.PictureData | undefined;
  #objective: Objective | undefined;
  #films = new Map<string, { id: number; scenario: Page.RunSpec; film: Film }>();
  readonly #worker = new WorkerClient<typeof jobs>('pictures', () =>
    this.giveUp('the solver stopped unexpectedly'),
  );
  #lastId = 0;
  #remindedAt = 0;

  /** L for this objective, if that is known. */
  lipschitzOf(objective: Objective): number | undefined {
    return objective === this.#objective ? this.pictureData?.lipschitz : undefined;
  }

  /** A film for each scenario. They share an objective, and a run that has not changed keeps its film. */
  order(objective: Objective, scenarios: Scenario[]): Film[] {
    const isNew = objective !== this.#objective;
    if (isNew) {
      [this.#objective, this.pictureData] = [objective, undefined];
      this.#worker.cancel();
      this.#films.clear();
    }
    const old = this.#films;
    this.#films = new Map();
    const films = scenarios.map(filmedPart).map((scenario) => {
      const key = JSON.stringify(scenario);
      const entry = old.get(key) ?? { id: ++this.#lastId, scenario, film: new Film() };
      for (const map of [old, this.#films]) map.set(key, entry);
      return entry.film;
    });
    const wanted = [...this.#films.values()].filter(({ film }) => !film.isComplete);
    this.#send({
      ...(isNew && { objective }),
      films: wanted.map(({ id, scenario }) => ({ id, scenario })),
    });
    return films;
  }

  /** The worker rests after a while, unless it hears that more is wanted. */
  remind(): void {
    if (!this.#worker.isRunning || performance.now() - this.#remindedAt < REMINDER_INTERVAL) return;
    this.#remindedAt = performance.now();
    this.#send({});
  }

  /** The next orders start afresh, in a new worker. */
  giveUp(cause: string): void {
    this.#worker.stop();
    this.#objective = undefined;
    this.refused.emit(cause);
  }

  #send(orders: jobs.Orders): void {
    this.#worker
      .call('film', orders, (report) => this.#receive(report))
      .catch((refusal: unknown) => this.giveUp((refusal as Error).message));
  }

  #receive({ pictureData, shots }: jobs.Report): void {
    this.pictureData ??= pictureData;
    for (const { id, film } of this.#films.values())
      for (const entry of shots) if (entry.film === id) film.add(entry.shot);
    this.reported.emit(pictureData !== undefined);
  }
}
