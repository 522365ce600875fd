// Moves through the run, a frame at a time, never working for longer than a frame allows.
import type { Page } from '../engine.ts';
import type { Session } from './session.ts';
import type { Settings } from './settings.ts';
import { Emitter } from './emitter.ts';

/** At normal speed a level takes this long, unless it is so short that its passes would crawl. */
const SECONDS_PER_LEVEL = 1.3;
const LEAST_PASSES_PER_SECOND = 3.5;

/** At normal speed, in a level of so many passes. */
export const passesPerSecond = (length: number): number =>
  Math.max(length / SECONDS_PER_LEVEL, LEAST_PASSES_PER_SECOND);

/** Milliseconds of a frame for reaching a goal: at first, once a picture is on show, and in play. */
const WORK_BUDGET = 6;
const CATCH_UP_BUDGET = 50;
const PLAY_BUDGET = 2.5;
/** An edit so many iterations in takes several frames anyway, so its first picture comes sooner. */
const FAR = { iterations: 300_000, budget: 1 };

/** A longer gap between frames is a hidden tab, not time to make up. */
const LONGEST_FRAME_SECONDS = 0.1;

export class Playback {
  /** It is time to draw. */
  readonly frame = new Emitter<[Page.Progress]>();
  /** Passes a second at this position, where a view wants its own pace. */
  paceAt?: (passes: number) => number | undefined;
  #isPlaying = false;
  /** Whether the run is still on its way to where it was sent. */
  #isSeeking = false;
  /** Whether a frame has been drawn on that way since the latest edit. */
  #hasShownSeeking = false;
  /** The part of the latest pass that is still to be played out. */
  #unplayed = 0;
  /** Where an edit recomputes to. It outlasts edits that end the run sooner, until the user moves. */
  #anchor: Page.Goal | undefined;
  #progress: Page.Progress;
  #lastFrameTime: number | undefined;
  #owedSeconds = 0;
  #isFrameRequested = false;
  readonly #session: Session;
  readonly #settings: Settings;

  constructor(session: Session, settings: Settings) {
    this.#settings = settings;
    settings.watch(() => this.redraw());
    this.#session = session;
    this.#progress = session.lab.progress();
    session.lab.updated.listen(() => {
      this.#progress = session.lab.progress();
      this.redraw();
    });
    session.changed.listen(() => {
      const { iterations, idleLevels } = this.#progress;
      this.#anchor ??= { iteration: { count: iterations, idleLevels } };
      session.lab.aim(this.#anchor);
      [this.#isSeeking, this.#hasShownSeeking] = [true, false];
      this.redraw();
    });
  }

  /** Whether the position is changing. */
  get isBusy(): boolean {
    return this.#isPlaying || this.#isSeeking;
  }

  /** The position, or the one that it was sent to and is still computing. */
  get passes(): number {
    const goal = this.#isSeeking ? this.#anchor : undefined;
    return goal && 'pass' in goal ? goal.pass : this.#progress.passes;
  }

  /** How much of the way to where it was sent lies behind it, if that is known. */
  get shareOfWay(): number | undefined {
    const [goal, { iterations }] = [this.#anchor, this.#progress];
    const isKnown = goal && 'iteration' in goal && !this.#session.lab.isBehind;
    return isKnown ? iterations / Math.max(goal.iteration.count, 1) : undefined;
  }

  get isPlaying(): boolean {
    return this.#isPlaying;
  }

  get isSeeking(): boolean {
    return this.#isSeeking;
  }

  /** How far the latest pass has been played out, eased. */
  get blend(): number {
    return 1 - this.#unplayed ** 2;
  }

  play(): void {
    if (!this.#isSeeking && this.#progress.hasEnded) this.reset();
    this.#isPlaying = true;
    this.#lastFrameTime = undefined;
    this.redraw();
  }

  pause(): void {
    this.goTo({ pass: this.#progress.passes });
  }

  step(passes: number): void {
    this.goTo({ pass: Math.max(this.passes + passes, 0) });
  }

  reset(): void {
    this.#session.restoreStop();
    this.goTo({ pass: 0 });
  }

  nextLevel(): void {
    this.follow(() => this.#session.lab.aimAtNextLevel());
  }

  /** Pauses, and heads for wherever `aim` sends the lab. */
  follow(aim: () => void): void {
    aim();
    this.#setOff();
  }

  /** Pauses, and heads for the goal. */
  goTo(goal: Page.Goal): void {
    this.#session.lab.aim(goal);
    this.#setOff();
    // An edit before it gets there keeps heading there.
    if (this.#isSeeking) this.#anchor = goal;
  }

  redraw(): void {
    if (this.#isFrameRequested) return;
    this.#isFrameRequested = true;
    requestAnimationFrame((time) => {
      this.#isFrameRequested = false;
      this.#runFrame(time);
    });
  }

  /** Works at once, so that quick presses of a button each start from the one before. */
  #setOff(): void {
    this.#isPlaying = false;
    this.#unplayed = 0;
    [this.#anchor, this.#hasShownSeeking] = [undefined, false];
    this.#seek(WORK_BUDGET);
    this.redraw();
  }

  #seek(budget: number): void {
    const { lab } = this.#session;
    this.#isSeeking = !lab.seek(budget);
    this.#progress = lab.progress();
  }

  #seekingBudget(): number {
    if (this.#hasShownSeeking) return CATCH_UP_BUDGET;
    const goal = this.#anchor;
    const isFar = goal && 'iteration' in goal && goal.iteration.count > FAR.iterations;
    return isFar ? FAR.budget : WORK_BUDGET;
  }

  #runFrame(time: number): void {
    const seconds = (time - (this.#lastFrameTime ?? time)) / 1000;
    this.#lastFrameTime = time;
    if (this.#isSeeking) this.#seek(this.#seekingBudget());
    else if (this.#isPlaying) this.#playFor(seconds);
    this.#hasShownSeeking = this.#isSeeking;

    if (this.#progress.hasEnded && !this.#isSeeking) {
      this.#isPlaying = false;
      this.#unplayed = 0;
    }
    this.frame.emit(this.#progress);
    if (this.#isPlaying || this.#isSeeking) this.redraw();
  }

  #playFor(elapsed: number): void {
    const { lab } = this.#session;
    // Time spent waiting for the lab counts toward the next move.
    this.#owedSeconds = Math.min(this.#owedSeconds + elapsed, LONGEST_FRAME_SECONDS);
    if (!lab.prepareToPlay()) return;
    const seconds = this.#owedSeconds;
    this.#owedSeconds = 0;
    const [start, end] = lab.levelSpan();
    const pace = this.paceAt?.(this.#progress.passes) ?? passesPerSecond(end - start);
    const rate = this.#settings.values.speed * pace;
    const clock = Math.min(this.#progress.passes - this.#unplayed + rate * seconds, end);
    const pass = Math.ceil(clock);
    this.#unplayed = pass - clock;
    if (pass === this.#progress.passes) return;

    this.#anchor = undefined;
    lab.aim({ pass });
    this.#seek(PLAY_BUDGET);
    // A machine that cannot keep up plays as fast as it can, without running up a debt.
    this.#isSeeking = false;
  }
}
