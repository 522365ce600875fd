// The view's engine. A worker films each run once, and the page then moves among the shots at once.
import { pageFacts, pageFigure, pagePictureOutline } from '../../shared/engine.ts';
import type { InputError, Objective, Page, Scenario, State } from '../../shared/engine.ts';
import { faultOf } from '../../shared/model/fault.ts';
import type { Lab } from '../../shared/model/lab.ts';
import { Emitter } from '../../shared/model/emitter.ts';
import { curvesFigure } from './curves.ts';
import { CANCELLED, PictureRuns } from './picture-runs.ts';
import { TO_THE_END, endsLevel, momentAt } from './film.ts';
import type { Aim, Film, Moment } from './film.ts';

/** What is on screen. It outlasts an edit, until the new films have begun. */
interface Showing extends Moment {
  pictureData: Page.PictureData;
  /** The shots of each run, as far as its stop rules let it go. */
  sequences: Page.Shot[][];
  mainFilm: Film;
}

const outlines = new WeakMap<Objective, Page.PictureOutline>();

function outlineOf(objective: Objective): Page.PictureOutline {
  const outline = outlines.get(objective) ?? pagePictureOutline(objective);
  outlines.set(objective, outline);
  return outline;
}

export class PictureLab implements Lab {
  readonly updated = new Emitter();
  readonly runs = new PictureRuns();
  isBehind = true;
  #showing: Showing | undefined;
  #facts: Page.BasicFacts | undefined;
  #films: Film[] = [];
  #stopsAtDiscrepancy = false;
  #aim: Aim = { goal: { pass: 0 }, isBehind: false };
  #version = 0;

  /** Resolves once there is something to show. */
  static start(scenario: Scenario): Promise<PictureLab> {
    const lab = new PictureLab();
    return new Promise((resolve, reject) => {
      lab.runs.reported.listen(() => {
        lab.#refresh();
        lab.updated.emit();
        resolve(lab);
      });
      lab.runs.refused.listen(() => reject(new Error('Its worker did not start.')));
      lab.load(scenario, []);
    });
  }

  get showing(): Showing {
    if (!this.#showing) throw new Error('The lab has not started');
    return this.#showing;
  }

  get hasLength(): boolean {
    return !this.isBehind;
  }

  /** Changes whenever a chart of the runs so far would. */
  readonly version = (): string => String(this.#version);

  load(scenario: Scenario, compared: Scenario[]): (InputError | null)[] {
    this.#facts = this.#check(scenario);
    const errors = compared.map((other) => faultOf(() => this.#check(other)));
    const running = [scenario, ...compared.filter((_, i) => !errors[i])];
    this.#films = this.runs.order(scenario.objective, running);
    this.#stopsAtDiscrepancy = scenario.stop?.discrepancy ?? false;
    this.#version++;
    this.#refresh();
    return errors;
  }

  facts(): Page.BasicFacts {
    if (!this.#facts) throw new Error('The lab has not started');
    return this.#facts;
  }

  aim(goal: Page.Goal): void {
    this.#aim = { goal, isBehind: 'pass' in goal && goal.pass < this.progress().passes };
    this.#refresh();
  }

  aimAtNextLevel(): void {
    const { levels, passes } = this.progress();
    this.aim(this.#isInLevel ? { levelEnd: levels + 1 } : { pass: nextDoubling(passes) });
  }

  /** A picture that is still being set up is given up. */
  halt(): void {
    if (this.isBehind) this.runs.giveUp(CANCELLED);
  }

  seek(): boolean {
    const isThere = !this.isBehind && this.showing.isThere;
    if (!isThere) this.runs.remind();
    return isThere;
  }

  prepareToPlay(): boolean {
    this.runs.remind();
    return this.seek();
  }

  progress(): Page.Progress {
    return this.showing.progress;
  }

  levelSpan(): Page.Pair {
    const { passes } = this.progress();
    if (!this.#isInLevel) return [nextDoubling(passes) / 2, nextDoubling(passes)];
    const sequence = this.showing.sequences[0] ?? [];
    const ends = sequence.filter(endsLevel).map(({ progress }) => progress.passes);
    const known = sequence.at(-1)?.progress.passes ?? passes;
    return [ends.findLast((end) => end <= passes) ?? 0, ends.find((end) => end > passes) ?? known];
  }

  /** The last moment that the stop rules allow, as far as it is filmed. */
  get end(): Page.Progress {
    const moment = momentAt(this.showing.sequences, { goal: TO_THE_END, isBehind: false });
    return (moment ?? this.showing).progress;
  }

  /** It takes in what lies past the discrepancy level. */
  knownLength(): number {
    return Math.max(this.end.passes, this.showing.mainFilm.shots.at(-1)?.progress.passes ?? 0);
  }

  knownLevels(most: number): Page.Level[] {
    const ends = this.showing.mainFilm.shots.filter(endsLevel).slice(0, most);
    return ends.map(({ progress: { levels, passes, inner, state, measures }, norm }) => ({
      level: levels,
      passes,
      iterations: inner,
      eps: state.eps,
      norm,
      measures,
    }));
  }

  comparedStates(): State[] {
    return this.showing.shots.slice(1).map(({ progress }) => progress.state);
  }

  distances(): number[] | undefined {
    const { pictureData, shots } = this.showing;
    return pictureData.truth ? shots.map(({ progress }) => progress.measures[1]) : undefined;
  }

  drawChart(target: Page.Target, scale: number, options: Page.ChartOptions): void {
    const { sequences, shots } = this.showing;
    const soFar = shots.map(
      (shot, i) => sequences[i]?.slice(0, sequences[i].indexOf(shot) + 1) ?? [],
    );
    pageFigure(target, scale, curvesFigure(soFar, options));
  }

  get #isInLevel(): boolean {
    const { state } = this.progress();
    return state.level > 0 && state.status === 'running';
  }

  #refresh(): void {
    const sequences = this.#films.map(({ shots, stopped }) =>
      this.#stopsAtDiscrepancy ? (stopped ?? shots) : shots,
    );
    const [moment, { pictureData }, [mainFilm]] = [
      momentAt(sequences, this.#aim),
      this.runs,
      this.#films,
    ];
    this.isBehind = !(moment && pictureData && mainFilm);
    if (!(moment && pictureData && mainFilm)) return;
    if (moment.shots.some((shot, i) => shot !== this.#showing?.shots[i])) this.#version++;
    this.#showing = { ...moment, pictureData, sequences, mainFilm };
  }

  /** L counts as 0 until the worker has found it. */
  #check(scenario: Scenario): Page.BasicFacts {
    const { objective, ...rest } = scenario;
    const isObject = typeof objective === 'object' && (objective as unknown) !== null;
    const picture = isObject ? outlineOf(objective) : pagePictureOutline(objective);
    const { width, height, channels } = picture.shape;
    const lipschitz = this.runs.lipschitzOf(objective) ?? 0;
    return pageFacts(rest, {
      dim: width * height * channels,
      lipschitz,
      isLeastSquares: true,
      picture,
    });
  }
}

/** Where there are no levels, a "level" doubles the passes. */
const nextDoubling = (passes: number): number => 2 ** Math.ceil(Math.log2(passes + 1));
