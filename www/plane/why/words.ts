// What the Why panel says. Each sentence holds for any f, D and φ that it is shown for.
import type { Page } from '../../shared/engine.ts';
import { METHODS, shortName } from '../../shared/model/methods.ts';
import { distance } from '../../shared/model/pair.ts';
import { areBoundsEstimated } from '../../shared/model/wording.ts';
import { measurement, position } from '../../shared/text/numbers.ts';
import { landscapeEps } from '../context.ts';
import type { PlaneContext } from '../context.ts';
import type { PathSamples } from './path-samples.ts';
import { pilesOf } from './piles.ts';
import { TILTS, found, furthest, isComplete } from './shake.ts';
import type { Shake } from './shake.ts';

const LIST = new Intl.ListFormat('en-GB');

export const radiusFormula = ({ regularizer }: Page.Facts): string =>
  regularizer.isSquaredNorm ? '$η/ε$' : '$η/(κε)$';

const landscapeFormula = ({ regularizer }: Page.Facts) =>
  `$φ_ε = f + ${regularizer.isSquaredNorm ? '½ε‖x‖^2' : 'εφ'}$`;

/** What stands above the scene while ε is held. */
export function heldCaption({ session, settings }: PlaneContext): string {
  return settings.values.why === 'shake'
    ? `Noise tilts $f$ by $⟨e, x⟩$, ${TILTS} times at random. Each cross minimises a tilted $f$. Each dot minimises a tilted $φ_ε$, and stays in the disc about $z(ε)$.`
    : `$z(ε)$ is the lowest point of ${landscapeFormula(session.facts)} in $D$. ${settings.values.relief ? 'Move the slider' : 'Drag it along its path'}: as $ε$ grows, any trough of $f$ closes into a bowl.`;
}

/** Which ε the landscape takes from the run. */
export function followingNote(context: PlaneContext): string {
  const { method, facts } = context.session;
  const { isTwoLevel, weight } = METHODS[method];
  if (!isTwoLevel && !weight)
    return `${shortName(method)} has no $ε$, so the landscape is that of $f$. Choose GPRM or CGRM to see it change from level to level.`;
  if (landscapeEps(context) === 0)
    return 'The run’s last pass has $ε$ = 0, so the landscape is that of $f$ itself.';
  return `The landscape is that of ${landscapeFormula(facts)}, with the $ε$ of the run’s ${isTwoLevel ? 'level' : 'iteration'}. Play the run: as $ε$ shrinks, $φ_ε$ relaxes toward $f$.`;
}

export function pointNote(context: PlaneContext, path: PathSamples | undefined): string {
  const [eps, { minNorm }] = [landscapeEps(context), context.session.facts];
  if (!path)
    return 'This $f$ is not convex and finite throughout $D$, so there is no path $z(ε)$ to hold or to shake. The slider still changes the landscape.';
  if (!(eps > 0)) return '';
  const z = path.at(eps);
  const where = `At $ε$ = ${measurement(eps)}, $z(ε)$ = ${position(z, 3)}`;
  return minNorm
    ? `${where}, which is ${lengthOf(distance(z, minNorm), path)} from $x^*_n$.`
    : `${where}. There is no $x^*_n$ to measure an error from.`;
}

/** A length that only rounding sets apart from 0 is shown as 0. */
const lengthOf = (length: number, { size }: PathSamples) =>
  measurement(length < 1e-12 * size ? 0 : length);

export function unregularizedNote(
  { unregularized, isTooFaint }: Shake,
  path: PathSamples,
  { minNorm }: Page.Facts,
): string {
  if (isTooFaint) return 'This noise is too near rounding error to tell where the minimisers land.';
  if (!isComplete(unregularized)) return 'Computing…';
  const piles = pilesOf(unregularized, path.size);
  const kept = found(unregularized).length;
  if (kept === 0) return `All ${TILTS} minimisers are lost: each tilted $f$ falls without end.`;
  const [lost, scattered] = [TILTS - kept, piles.reduce((rest, { count }) => rest - count, kept)];
  const digits = (at: Page.Pair) =>
    position(
      at.map((value) => rounded(value, path.size)),
      12,
    ).replace(' ', '\u00a0');
  const fate = (count: number, ofOne: string, ofMany: string) =>
    count === 0 ? [] : [`${count === TILTS ? 'all' : count} ${count === 1 ? ofOne : ofMany}`];
  const fates = [
    ...piles.flatMap(({ at, count }) => fate(count, '', `land near ${digits(at)}`)),
    ...(piles.length > 0
      ? fate(scattered, 'lands elsewhere', 'land elsewhere')
      : fate(scattered, 'lands', 'are scattered')),
    ...fate(lost, 'is lost to infinity', 'are lost to infinity'),
  ];
  const error = minNorm
    ? ` The furthest ${lost > 0 ? 'of those that land ' : ''}is ${lengthOf(furthest(unregularized, minNorm), path)} from $x^*_n$.`
    : '';
  return `Of ${TILTS} minimisers, ${LIST.format(fates)}.${error}`;
}

/** To a digit that is about as fine as a pile is wide. */
function rounded(value: number, size: number): number {
  const unit = 10 ** Math.floor(Math.log10(size / 20));
  return Math.round(value / unit) * unit;
}

export function regularizedNote(shake: Shake, path: PathSamples, facts: Page.Facts): string {
  const { held } = shake;
  const radius = `${radiusFormula(facts)} = ${measurement(shake.radiusAt(held.eps))}`;
  const modulus = facts.regularizer.isSquaredNorm
    ? ''
    : `, where $κ$ = ${measurement(facts.regularizer.modulus)} is the modulus of $φ$`;
  const bound = `$z(ε)$ is ${areBoundsEstimated(facts) ? 'estimated' : 'proved'} to move by at most ${radius}${modulus}.`;
  if (!facts.minNorm) return `${bound} There is no $x^*_n$ to measure an error from.`;
  const error = isComplete(held) ? lengthOf(furthest(held, facts.minNorm), path) : '…';
  return `${bound} With its own offset from $x^*_n$ added, the furthest lands ${error} from $x^*_n$.`;
}
