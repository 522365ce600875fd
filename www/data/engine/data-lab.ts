// The page's side of the solving worker. It answers from the latest snapshot, and never waits.
import { pageCurves, pageFacts } from '../../shared/engine.ts';
import type { InputError, Method, Objective, Page, Scenario, State } from '../../shared/engine.ts';
import { METHODS, methodOf } from '../../shared/model/methods.ts';
import { faultOf } from '../../shared/model/fault.ts';
import type { Lab } from '../../shared/model/lab.ts';
import { Emitter } from '../../shared/model/emitter.ts';
import { MEASURES } from '../../shared/panels/curves.ts';
import { WorkerClient } from '../../shared/worker/client.ts';
import { hasFreeIntercept } from '../regularizer/standardised.ts';
import { costOf, isCostlyToFactorise, outlineOf } from './outline.ts';
import type * as jobs from './solver-jobs.ts';

/** With more, a curve has only the extremes of each stretch. */
const MAX_DRAWN_UNKNOWNS = 1024;

const runSpecOf = (scenario: Scenario): Page.RunSpec =>
  ({ ...scenario, objective: undefined }) as Page.RunSpec;

export class DataLab implements Lab {
  readonly updated = new Emitter();
  /** `objectiveData` is now that of the latest objective. */
  readonly learned = new Emitter();
  /** The latest work is not going to run, for this reason. */
  readonly refused = new Emitter<[message: string]>();
  /** These two are there once it has started. */
  objectiveData!: Page.ObjectiveData;
  #news!: jobs.News & { serial: number };
  readonly #worker = new WorkerClient<typeof jobs>('solver', () => this.#recover());
  #facts: Page.BasicFacts | undefined;
  #scenario: Scenario;
  /** What the worker has been given. */
  #sent: { objective?: Objective; runs?: string; effort?: Page.Effort; wantsTheory?: boolean } = {};
  /** The serial numbers of the latest orders of each kind. */
  readonly #serials = { any: 0, objective: 0, runs: 0 };
  /** The latest problem that `exact` was tried on. */
  #exact: { problem: unknown[]; refusal?: InputError } | undefined;
  #compared: Scenario[] = [];
  #isDragging = false;
  #answers = 0;
  #hasJustFailed = false;

  static start(scenario: Scenario): Promise<DataLab> {
    const lab = new DataLab(scenario);
    return new Promise((resolve, reject) => {
      lab.updated.listen(() => resolve(lab));
      lab.refused.listen(() => reject(new Error('Its worker did not start.')));
    });
  }

  private constructor(scenario: Scenario) {
    const { objective } = (this.#scenario = scenario);
    this.#sent = { objective };
    this.#send({
      objective,
      runs: { scenario: runSpecOf(scenario), compared: [], cost: 1e6 },
      halts: true,
    });
  }

  get snapshot(): Page.Snapshot {
    return this.#news.snapshot;
  }

  get isBehind(): boolean {
    return this.#news.serial < this.#serials.runs;
  }

  get hasLength(): boolean {
    return !this.isBehind;
  }

  /** Whether the worker is still building the objective. */
  get isPreparing(): boolean {
    return this.#news.serial < this.#serials.objective;
  }

  /** Changes with each answer of the worker. */
  readonly version = (): string => String(this.#answers);

  /** Checks all but the objective's own numbers at once. The worker checks those. */
  load(scenario: Scenario, compared: Scenario[]): (InputError | null)[] {
    this.#facts = this.#check(scenario);
    [this.#scenario, this.#compared] = [scenario, compared];
    const errors = compared.map((other) => faultOf(() => this.#check(other)));

    const isNew = scenario.objective !== this.#sent.objective;
    const isWarm =
      this.#isDragging && METHODS[methodOf(scenario)].factorises && !isNew && !this.isPreparing;
    const eps = scenario.stop?.eps;
    const warm = isWarm && {
      start: this.snapshot.iterates[0]?.x,
      ...(typeof eps === 'number' && { params: { ...scenario.params, eps0: eps } }),
    };
    const runs = {
      scenario: runSpecOf({ ...scenario, ...warm }),
      compared: compared.filter((_, i) => !errors[i]).map(runSpecOf),
      cost: costOf(scenario.objective),
    };
    if (isNew || JSON.stringify(runs) !== this.#sent.runs) {
      this.#send({ runs, ...(isNew && { objective: scenario.objective }) });
      this.#sent = { ...this.#sent, objective: scenario.objective, runs: JSON.stringify(runs) };
      this.#serials.runs = this.#serials.any;
      if (isNew) this.#serials.objective = this.#serials.any;
    }
    return errors;
  }

  /** Why `exact` cannot solve this problem, if it cannot. */
  refusalOfExact({ objective, set, regularizer }: Scenario): InputError | undefined {
    const problem = [objective, set, regularizer];
    if (!this.#exact || problem.some((part, i) => part !== this.#exact?.problem[i])) {
      const fault = faultOf(() => this.#check({ objective, set, regularizer, method: 'exact' }));
      this.#exact = { problem, refusal: fault?.field === 'method' ? fault : undefined };
    }
    return this.#exact.refusal;
  }

  bestMethod(scenario: Scenario): Method {
    const isSlower = isCostlyToFactorise(scenario.objective) && !hasFreeIntercept(scenario);
    return isSlower || this.refusalOfExact(scenario) ? 'accelerated' : 'exact';
  }

  /**
   * During a drag of ε, each run of `exact` is one level from the face of the last, which changes
   * its passes but not its answer. The scenario's own run follows when the drag ends.
   */
  setDragging(isDragging: boolean): void {
    this.#isDragging = isDragging;
    if (!isDragging) this.load(this.#scenario, this.#compared);
  }

  facts(): Page.BasicFacts {
    return (this.#facts ??= this.#check(this.#scenario));
  }

  aim(goal: Page.DataGoal): void {
    this.#send({ goal });
  }

  aimAtNextLevel(): void {
    this.aim('nextLevel');
  }

  /** Stops all work. An objective that is still being built is given up. */
  halt(): void {
    if (this.isPreparing) this.#restart('Cancelled. The problem from before is back.');
    else this.#send({ halts: true });
  }

  seek(): boolean {
    return this.#news.serial === this.#serials.any && this.#news.isThere;
  }

  prepareToPlay(): boolean {
    return this.seek();
  }

  progress(): Page.Progress {
    return this.snapshot.progress;
  }

  levelSpan(): Page.Pair {
    return this.snapshot.levelSpan;
  }

  knownLength(): number {
    return this.snapshot.knownLength;
  }

  knownLevels(most: number): Page.Level[] {
    return this.snapshot.levels.slice(0, most);
  }

  comparedStates(): State[] {
    return this.snapshot.compared;
  }

  /** The curves hold t and the function's value in turn, at the middles of equal cells. */
  distances(): number[] | undefined {
    const [{ truth }, { iterates }] = [this.objectiveData, this.snapshot];
    if (truth.length === 0 || (iterates[0]?.x.length ?? 0) > MAX_DRAWN_UNKNOWNS) return undefined;
    const cell = (truth[2] ?? NaN) - (truth[0] ?? NaN);
    return iterates.map(
      ({ curve }) => Math.sqrt(cell) * Math.hypot(...curve.map((v, i) => v - (truth[i] ?? NaN))),
    );
  }

  drawChart(
    target: Page.Target,
    scale: number,
    { measure = 'gap', theme, colors }: Page.ChartOptions,
  ): void {
    pageCurves(target, scale, this.snapshot.traces[MEASURES.indexOf(measure)] ?? {}, {
      theme,
      colors,
    });
  }

  countBy(effort: Page.Effort): void {
    if (effort !== this.#sent.effort) this.#send({ effort });
    this.#sent.effort = effort;
  }

  /** It is worked out from the first call on, until `isWanted` is false. */
  theory(isWanted = true): Page.Theory | null | undefined {
    if (isWanted !== (this.#sent.wantsTheory ?? false)) this.#send({ wantsTheory: isWanted });
    this.#sent.wantsTheory = isWanted;
    return this.#news.theory;
  }

  get isChecking(): boolean {
    return (
      this.#sent.wantsTheory === true && (this.#news.isChecking || this.#news.theory === undefined)
    );
  }

  /** L counts as 0 until the worker has found it. */
  #check(scenario: Scenario): Page.BasicFacts {
    const isKnown = scenario.objective === this.#sent.objective && !this.isPreparing;
    const outline = outlineOf(scenario.objective, isKnown ? this.objectiveData.lipschitz : 0);
    // These are quick to read, and what serves a formula depends on its degree.
    const isReadHere = !outline || ['formula', 'linear'].includes(scenario.objective.kind);
    return isReadHere ? pageFacts(scenario) : pageFacts(runSpecOf(scenario), outline);
  }

  #send(orders: jobs.Orders): void {
    const serial = ++this.#serials.any;
    // Whatever is said of an earlier objective is of no use.
    const isOfUse = () => serial >= this.#serials.objective;
    const receive = (news: jobs.News) => isOfUse() && this.#receive({ ...news, serial });
    this.#worker.call('solve', orders, receive).catch((refusal: unknown) => {
      if (!isOfUse()) return;
      this.#sent = { effort: this.#sent.effort };
      this.refused.emit(`That problem could not be set up: ${(refusal as Error).message}.`);
    });
  }

  #recover(): void {
    if (this.#hasJustFailed)
      showFailure('The solver keeps stopping. The address still holds your scenario, if it fits.');
    else
      this.#restart(
        'The solver stopped unexpectedly, and was started again with the last scenario that ran.',
      );
    this.#hasJustFailed = true;
  }

  #restart(message: string): void {
    const { effort } = this.#sent;
    this.#worker.stop();
    this.#sent = {};
    this.refused.emit(message);
    if (effort) this.countBy(effort);
  }

  #receive(news: jobs.News & { serial: number }): void {
    [this.#news, this.#hasJustFailed] = [news, false];
    this.#answers++;
    this.objectiveData = news.objectiveData ?? this.objectiveData;
    if (news.objectiveData) this.learned.emit();
    this.updated.emit();
  }
}
