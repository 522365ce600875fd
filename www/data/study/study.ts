// The whole path of the user's least-squares problem, from a worker. It is traced only while it is
// on show. All that it knows is in signals.
import { batch, computed, effect, signal, untracked } from '@preact/signals-core';
import type { Measurement, Page, Scenario } from '../../shared/engine.ts';
import { Activity } from '../../shared/ui/activity.ts';
import { WorkerClient } from '../../shared/worker/client.ts';
import type { DataContext } from '../context.ts';
import { aboutOf, cellsIn, isAnswering, measurementOf } from '../measurement/model.ts';
import { tableOf } from '../rows.ts';
import type * as jobs from './study-jobs.ts';

/** One answer for each signal, with the measurement that they are of. */
export interface Answers {
  measurement: Measurement;
  main: Page.Answer;
  all: Page.Answer[];
}

function scenariosOf({ objective, set, regularizer }: Scenario): Scenario[] {
  if (objective.kind !== 'measurement') return [{ objective, set, regularizer }];
  return [objective, ...aboutOf(objective).others].map(({ b }) => ({
    objective: { ...objective, b, about: undefined },
    set,
    regularizer,
  }));
}

export class Study {
  /** Of the problem on show. */
  readonly survey = signal<Page.Survey | undefined>();
  /** Why there is no survey, or no answer at this ε, to follow a colon. */
  readonly failure = signal('');
  /** They stay while those for an edit of the same readings are on their way. */
  readonly answers = signal<Answers | undefined>();
  /** The lower and the upper edge, for those answers. */
  readonly band = signal<Float64Array[] | undefined>();
  /** The least and the greatest area in the chosen span. Null if they could not be found. */
  readonly range = signal<Float64Array | null | undefined>();
  /** The ε under the pointer, which becomes the scenario's when the drag ends. */
  readonly dragged = signal<number | undefined>();
  readonly #context: DataContext;
  readonly #worker = new WorkerClient<typeof jobs>('study', () => this.#fail('its worker stopped'));
  readonly #activity = new Activity('Tracing the whole path', () => this.#fail('it was cancelled'));
  readonly #calls = signal(0);
  #isOrdered = false;
  #isAnswering = false;

  constructor(context: DataContext) {
    const { session, settings, playback } = (this.#context = context);
    const objective = computed(() => session.scenario.objective);
    const rest = computed(() =>
      JSON.stringify([session.scenario.set, session.scenario.regularizer]),
    );
    const problem = computed(() => [objective.value, rest.value]);
    problem.subscribe(() => this.#forget());
    computed(() => measurementOf(session)?.b).subscribe(() => (this.answers.value = undefined));
    const isWanted = computed(
      () =>
        isAnswering(context) ||
        (this.isPossible && ['equation', 'lCurve'].includes(settings.values.panel)),
    );
    computed(() => isWanted.value && problem.value).subscribe((wanted) => wanted && this.#trace());
    computed(() => [isAnswering(context) && this.eps, this.survey.value]).subscribe(() =>
      this.#answer(),
    );
    const cells = computed(() => String(this.cells));
    computed(() => [cells.value, this.survey.value]).subscribe(() => this.#bound());
    effect(() => {
      void [this.survey, this.failure, this.answers, this.band, this.#calls].map(
        ({ value }) => value,
      );
      playback.redraw();
    });
  }

  /** Whether the problem is of the kind that has one. */
  get isPossible(): boolean {
    const { session } = this.#context;
    const { objective } = session.scenario;
    return objective.kind === 'measurement' || tableOf(objective)?.kind === 'leastSquares';
  }

  get isBusy(): boolean {
    return this.#calls.value > 0;
  }

  /** The ε that the scenario ends at, or else the one that `auto` chooses. */
  get eps(): number | undefined {
    const given = this.dragged.value ?? this.#context.session.scenario.stop?.eps ?? 'auto';
    const rules = this.survey.value?.rules;
    return typeof given === 'number' ? given : rules?.[given]?.eps;
  }

  /** Those of the chosen span. */
  get cells(): Page.Pair | undefined {
    const t = this.answers.value?.main.t;
    return t && cellsIn(t, this.#context.settings.values.span);
  }

  #count<Result>(call: Promise<Result>, use: (result: Result) => void): void {
    const end = (act: () => void) =>
      batch(() => {
        act();
        this.#calls.value--;
      });
    this.#calls.value = this.#calls.peek() + 1;
    call.then(
      (result) => end(() => use(result)),
      (refusal: unknown) =>
        end(() => {
          this.#activity.end();
          [this.#isAnswering, this.answers.value] = [false, undefined];
          this.failure.value = (refusal as Error).message.replace(/^[\w.]+: /, 'it ');
        }),
    );
  }

  #forget(): void {
    // A decomposition cannot be interrupted, and may take seconds.
    if (this.#isOrdered && !this.survey.peek()) this.#worker.stop();
    else this.#worker.cancel();
    this.#activity.end();
    this.#isOrdered = this.#isAnswering = false;
    batch(() => {
      this.survey.value = this.band.value = this.dragged.value = undefined;
      [this.failure.value, this.#calls.value] = ['', 0];
    });
  }

  #fail(cause: string): void {
    this.#worker.stop();
    this.#forget();
    [this.#isOrdered, this.failure.value, this.answers.value] = [true, cause, undefined];
  }

  #trace(): void {
    if (this.#isOrdered) return;
    this.#isOrdered = true;
    this.#activity.goOn();
    const scenarios = scenariosOf(this.#context.session.scenario);
    this.#count(
      this.#worker.call('survey', scenarios, (share) => this.#activity.goOn(share)),
      (survey) => {
        this.#activity.end();
        this.survey.value = survey;
      },
    );
  }

  /** One question is out at a time, so a drag skips the values that it has left behind. */
  #answer(): void {
    const [{ eps }, survey] = [this, this.survey.value];
    const measurement = isAnswering(this.#context) && measurementOf(this.#context.session);
    if (!measurement || !survey || this.#isAnswering) return;
    if (!eps) {
      [this.failure.value, this.answers.value] = ['its L-curve has no corner', undefined];
      return;
    }
    this.#isAnswering = true;
    this.#count(this.#worker.call('answer', eps), (all) => {
      [this.#isAnswering, this.failure.value, this.band.value] = [false, '', undefined];
      this.answers.value = all[0] && { measurement, main: all[0], all };
      if (untracked(() => this.eps) !== eps) this.#answer();
      else
        this.#count(this.#worker.call('band', survey.noiseLevel), (band) => {
          if (band && this.answers.peek()?.all === all) this.band.value = band;
        });
    });
  }

  #bound(): void {
    const [{ cells }, survey] = [this, this.survey.value];
    this.range.value = undefined;
    if (!cells || !survey) return;
    this.#count(this.#worker.call('range', { cells, noise: survey.noiseLevel }), (range) => {
      if (String(this.cells) === String(cells)) this.range.value = range ?? null;
    });
  }
}

let shared: Study | undefined;

/** The parts of the page share one. */
export const studyOf = (context: DataContext): Study => (shared ??= new Study(context));

export const whyNoSurvey = ({ failure }: Study): string =>
  failure.value ? `The whole path was not traced: ${failure.value}.` : 'Tracing the whole path…';
