// The plane's engine. It works in the page, in slices short enough to leave every frame on time.
import { PageLab } from '../shared/engine.ts';
import type { Lab } from '../shared/model/lab.ts';
import { distance, pair } from '../shared/model/pair.ts';
import { Emitter } from '../shared/model/emitter.ts';

const PASSES_PER_CALL = 1000;
/** Milliseconds of a frame for finding where a level ends. */
const LEVEL_END_BUDGET = 1.5;
/** The runs are computed ahead to their ends, or this far. */
const MAX_PASSES_AHEAD = 1_000_000;
/** In milliseconds: the pause in edits that starts that, a slice of it, and its rest during play. */
const AHEAD = { delay: 120, slice: 3, rest: 12 };
/** Play is taken to go on for so many milliseconds after one of its frames. */
const FRAME_GAP = 50;

/** Repeats `work` until it is done or the time is up. Returns whether it is done. */
function workFor(milliseconds: number, work: (passes: number) => boolean): boolean {
  const deadline = performance.now() + milliseconds;
  while (!work(PASSES_PER_CALL)) if (performance.now() >= deadline) return false;
  return true;
}

export class LocalLab extends PageLab implements Lab {
  readonly updated = new Emitter();
  readonly isBehind = false;
  hasLength = false;
  #timer: number | undefined;
  #playedAt = -Infinity;

  override load(...work: Parameters<Lab['load']>): ReturnType<Lab['load']> {
    const errors = super.load(...work);
    this.hasLength = false;
    this.#computeAheadAfter(AHEAD.delay);
    return errors;
  }

  distances(): number[] | undefined {
    const { minNorm } = this.facts();
    const states = [this.progress().state, ...this.comparedStates()];
    return minNorm ? states.map(({ x }) => distance(pair(x), minNorm)) : undefined;
  }

  seek(milliseconds: number): boolean {
    return workFor(milliseconds, (passes) => this.work(passes));
  }

  prepareToPlay(): boolean {
    this.#playedAt = performance.now();
    workFor(LEVEL_END_BUDGET, (passes) => this.findLevelEnd(passes));
    return true;
  }

  #computeAheadAfter(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const isPlaying = performance.now() - this.#playedAt < FRAME_GAP;
      this.hasLength = workFor(AHEAD.slice, (passes) =>
        this.computeAhead(MAX_PASSES_AHEAD, passes),
      );
      if (this.hasLength) this.updated.emit();
      else this.#computeAheadAfter(isPlaying ? AHEAD.rest : 0);
    }, delay);
  }
}
