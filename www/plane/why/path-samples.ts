// The path z(ε) of one problem, sampled over the range of ε in which it moves.
import type { Page } from '../../shared/engine.ts';
import { distance, dot, minus, toward } from '../../shared/model/pair.ts';
import type { PlaneSession } from '../context.ts';

/** Powers of ten, counted from the ε at which the path is half done, and from the noise to match. */
const EPS_DECADES = [-4, 2] as const;
const NOISE_DECADES = [-4, 0] as const;
/** That ε is sought between these powers of ten. */
const SEARCHED = [-24, 24] as const;
export const SAMPLES_PER_DECADE = 16;

export interface Sample {
  eps: number;
  z: Page.Pair;
}

export class PathSamples {
  /** The ends of the sliders, as powers of ten. */
  readonly epsRange: Page.Pair;
  readonly noiseRange: Page.Pair;
  /** By rising ε. */
  readonly samples: Sample[];
  /** The size of the problem. */
  readonly size: number;
  readonly #session: PlaneSession;

  /** The problem must have a path. */
  constructor(session: PlaneSession) {
    this.#session = session;
    const { bounds, minNorm, regularizer } = session.facts;
    this.size = distance(...bounds) || 1;
    const beginning = this.at(10 ** SEARCHED[1]);
    const length = minNorm ? distance(minNorm, beginning) : this.size;
    const middle = length > 1e-9 * this.size ? this.#powerAt(beginning, length / 2) : 0;
    const pull = Math.floor(Math.log10((regularizer.modulus * this.size) / 2)) + middle;
    const noise = Math.min(Math.max(pull, SEARCHED[0]), SEARCHED[1]);
    this.epsRange = [middle + EPS_DECADES[0], middle + EPS_DECADES[1]];
    this.noiseRange = [noise + NOISE_DECADES[0], noise + NOISE_DECADES[1]];
    const count = (EPS_DECADES[1] - EPS_DECADES[0]) * SAMPLES_PER_DECADE + 1;
    this.samples = Array.from({ length: count }, (_, index) => {
      const eps = 10 ** (this.epsRange[0] + index / SAMPLES_PER_DECADE);
      return { eps, z: this.at(eps) };
    });
  }

  at(eps: number): Page.Pair {
    return this.#session.lab.pointOfPath(eps) ?? [NaN, NaN];
  }

  /** The ε whose z(ε) is nearest `point`. Where the path rests, that nearest the `current` ε. */
  nearest(point: Page.Pair, current: number): number {
    const reluctance = 1e-9 * this.size;
    let [best, least] = [current, distance(this.at(current), point)];
    this.samples.forEach((to, index) => {
      const from = this.samples[index - 1] ?? to;
      const chord = minus(to.z, from.z);
      const along = dot(minus(point, from.z), chord) / dot(chord, chord) || 0;
      const fraction = Math.min(Math.max(along, 0), 1);
      const eps = from.eps * (to.eps / from.eps) ** fraction;
      const cost =
        distance(toward(from.z, to.z, fraction), point) +
        reluctance * Math.abs(Math.log(eps / current));
      if (cost < least) [best, least] = [eps, cost];
    });
    return best;
  }

  /** The power of ten of the ε at which the path has gone so far from its beginning. */
  #powerAt(beginning: Page.Pair, way: number): number {
    let [low, high]: Page.Pair = [...SEARCHED];
    while (high - low > 0.1) {
      const power = (low + high) / 2;
      if (distance(this.at(10 ** power), beginning) < way) high = power;
      else low = power;
    }
    return Math.round(low);
  }
}
