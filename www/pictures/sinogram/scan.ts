// The scenario for a sinogram of the user's.
import { pageScanGuess } from '../../shared/engine.ts';
import type { Objective, Scenario } from '../../shared/engine.ts';
import { count, roundTo } from '../../shared/text/numbers.ts';
import type { Holder } from '../context.ts';

export type Tomography = Extract<Objective, { kind: 'tomography' }>;

/** More rays are averaged in groups, so that the dials answer in seconds. */
const MOST_RAYS = 512;
const LEAST_SIDE = 4;
/** A share of the greatest ray. Square pixels are never exactly the object, however little noise there is. */
const LEAST_NOISE = 0.004;
/** As for a photograph, with x in units of its white. */
const EPS_PER_VARIANCE = 10;

/** The field `about` of a scan. */
export interface ScanAbout {
  /** The standard deviation of a ray, as a share of the greatest. */
  noise: number;
  /** How many of the file's rays are in each. */
  binned: number;
  /** The file, if it is a picture. */
  picture?: Blob;
}

export const scanOf = ({ scenario: { objective } }: Holder): Tomography | undefined =>
  objective.kind === 'tomography' ? objective : undefined;

/** None for a scan that the page did not set up. A file can bring anything in this field. */
export function scanAboutOf(holder: Holder): ScanAbout | undefined {
  const { noise, binned, picture }: Partial<ScanAbout> = scanOf(holder)?.about ?? {};
  if (typeof noise !== 'number') return undefined;
  return {
    noise,
    binned: Number(binned) || 1,
    picture: picture instanceof Blob ? picture : undefined,
  };
}

const greatestOf = ({ b }: Pick<Tomography, 'b'>) =>
  Float64Array.from(b).reduce((most, ray) => Math.max(most, Math.abs(ray)), 0);

/** The norm of the noise in all the rays, by the page's estimate. */
export function scanNoiseOf(holder: Holder): number | undefined {
  const [scan, about] = [scanOf(holder), scanAboutOf(holder)];
  return scan && about && about.noise * greatestOf(scan) * Math.sqrt(scan.b.length);
}

/** φ, and the levels down to the ε that suits this noise. */
export function scanRunFor(
  scan: Tomography,
  noise: number,
): Pick<Scenario, 'regularizer' | 'params' | 'stop'> {
  // The densest ray is taken to cross half of the picture.
  const [eps, nu] = [
    roundTo(EPS_PER_VARIANCE * ((Math.max(noise, 1e-4) * scan.size) / 2) ** 2, 3),
    0.25,
  ];
  return {
    regularizer: {
      kind: 'smooth',
      length: 20,
      edge: roundTo((0.02 * greatestOf(scan)) / scan.size, 2),
    },
    params: { eps0: eps / nu ** 3, nu, sigma: 0.75 },
    stop: { finalEps: eps, maxIterations: 80 },
  };
}

/** With its axis found anew. */
export function withAngles(scan: Tomography, angles: Float64Array): Tomography {
  const [axis = 0] = pageScanGuess(Float64Array.from(scan.b), angles);
  return { ...scan, angles, axis: Math.round(100 * axis) / 100 };
}

export const swapped = (rows: number[][]): number[][] =>
  (rows[0] ?? []).map((_, j) => rows.map((row) => row[j] ?? 0));

/** Every angle sees the same mass, so the lines that are angles have the more even sums. */
function unevenness(rows: number[][]): number {
  const sums = rows.map((row) => row.reduce((sum, ray) => sum + ray, 0));
  const mean = sums.reduce((total, sum) => total + sum, 0) / sums.length;
  return sums.reduce((total, sum) => total + Math.abs(sum / mean - 1), 0) / sums.length;
}

/** Each row is an angle, and together they make half a turn. Throws an Error that gives the cause. */
export function scanningRows(rows: number[][], picture?: Blob, binnedBefore = 1): Scenario {
  const given = rows[0]?.length ?? 0;
  if (Math.min(rows.length, given) < LEAST_SIDE)
    throw new Error(
      `a sinogram needs at least ${LEAST_SIDE} angles and ${LEAST_SIDE} rays, and this table is ${count(rows.length)} by ${count(given)}`,
    );
  const binned = Math.ceil(given / MOST_RAYS);
  const rays = Math.floor(given / binned);
  const b = new Float64Array(rows.length * rays).map((_, at) => {
    const group =
      rows[Math.floor(at / rays)]?.slice((at % rays) * binned, ((at % rays) + 1) * binned) ?? [];
    return group.reduce((sum, ray) => sum + ray, 0) / binned;
  });
  if (greatestOf({ b }) === 0) throw new Error('all of its rays are 0');
  const angles = Float64Array.from(rows, (_, i) => (Math.PI * i) / rows.length);
  const noise = roundTo(
    Math.max((pageScanGuess(b, angles)[1] ?? 0) / greatestOf({ b }), LEAST_NOISE),
    2,
  );
  const about: ScanAbout = { noise, binned: binned * binnedBefore, picture };
  const objective = withAngles({ kind: 'tomography', size: rays, angles, rays, b, about }, angles);
  return {
    version: 1,
    objective,
    set: { kind: 'whole' },
    method: 'accelerated',
    ...scanRunFor(objective, noise),
  };
}

export function scanning(rows: number[][], file: Blob): Scenario {
  const other = swapped(rows);
  return scanningRows(
    unevenness(other) < unevenness(rows) ? other : rows,
    file.type.startsWith('image/') ? file : undefined,
  );
}
