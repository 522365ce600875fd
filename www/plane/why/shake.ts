// Where the minimisers land under many tilts of f, computed in slices that leave the page free.
import type { Page } from '../../shared/engine.ts';
import { distance } from '../../shared/model/pair.ts';
import type { PlaneContext } from '../context.ts';
import { SAMPLES_PER_DECADE } from './path-samples.ts';
import type { PathSamples, Sample } from './path-samples.ts';

export const TILTS = 200;
const MEASURED_PER_DECADE = 4;
/** So many powers of ten below the slider's top, a tilt begins to be lost in the rounding of f′. */
const RESOLVED_DECADES = 10;
/** In milliseconds: the work before a change is drawn, and each slice after that. */
const FIRST_SLICE = 8;
const SLICE = 6;

/** The minimisers of the tilted φ_ε for one ε, so far. One that is lost is null. */
export interface Landing extends Sample {
  points: (Page.Pair | null)[];
}

const landing = (sample: Sample): Landing => ({ ...sample, points: [] });

export const isComplete = ({ points }: Landing): boolean => points.length === TILTS;

export const found = ({ points }: Landing): Page.Pair[] => points.filter((at) => at !== null);

export const furthest = (cloud: Landing, from: Page.Pair): number =>
  Math.max(0, ...found(cloud).map((at) => distance(at, from)));

/** For one problem and one level of noise. */
export class Shake {
  readonly noise: number;
  readonly unregularized = landing({ eps: 0, z: [0, 0] });
  held = landing({ eps: NaN, z: [0, 0] });
  /** For the chart, by rising ε. */
  readonly measured: Landing[];
  #timer: number | undefined;
  readonly #context: PlaneContext;
  readonly #path: PathSamples;

  constructor(context: PlaneContext, path: PathSamples, noise: number) {
    this.#context = context;
    this.#path = path;
    this.noise = noise;
    const stride = SAMPLES_PER_DECADE / MEASURED_PER_DECADE;
    const charted = context.session.facts.minNorm ? path.samples : [];
    this.measured = charted.filter((_, index) => index % stride === 0).map(landing);
  }

  get isDone(): boolean {
    return this.#unfinished() === undefined;
  }

  /** Whether rounding may decide where the minimisers of the tilted f land. */
  get isTooFaint(): boolean {
    return Math.log10(this.noise) < this.#path.noiseRange[1] - RESOLVED_DECADES;
  }

  /** η/(κε). */
  radiusAt(eps: number): number {
    return this.noise / (this.#context.session.facts.regularizer.modulus * eps);
  }

  hold(eps: number): void {
    if (eps === this.held.eps) return;
    this.held = landing({ eps, z: this.#path.at(eps) });
    this.#work(FIRST_SLICE);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #unfinished(): Landing | undefined {
    const clouds = [this.held, ...(this.isTooFaint ? [] : [this.unregularized]), ...this.measured];
    return clouds.find((cloud) => !isComplete(cloud));
  }

  #work(milliseconds: number): void {
    const { session, playback } = this.#context;
    const deadline = performance.now() + milliseconds;
    this.stop();
    for (let cloud; (cloud = this.#unfinished());) {
      const { eps, z, points } = cloud;
      while (!isComplete(cloud)) {
        points.push(session.lab.shaken(points.length, this.noise, eps, ...z));
        if (performance.now() < deadline) continue;
        this.#timer = setTimeout(() => {
          this.#work(SLICE);
          playback.redraw();
        });
        return;
      }
    }
  }
}
