// Which inequalities hold with equality at a point.
import { count } from '../../shared/text/numbers.ts';
import { typeset } from '../../shared/text/math.ts';
import { create } from '../../shared/ui/dom.ts';
import { shortText } from '../constraints/parse.ts';
import type { Constraint } from '../constraints/parse.ts';

const MAX_LISTED = 6;
/** The slack that counts as none: as a share of a constraint's own terms, and of the largest entry. */
const [OF_TERMS, OF_LARGEST] = [1e-10, 1e-14];

function binds({ terms, limit }: Constraint, x: Float64Array, largest: number): boolean {
  let [slack, allowed] = [limit, 0];
  for (const [j, factor] of terms) {
    const term = factor * (x[j] ?? NaN);
    slack -= term;
    allowed += OF_TERMS * Math.abs(term) + OF_LARGEST * Math.abs(factor) * largest;
  }
  return slack <= allowed;
}

/** The constraints are the user's text, so they are never typeset. */
export function bindingWords(constraints: Constraint[], x: Float64Array): (Node | string)[] {
  const inequalities = constraints.filter(({ isEquality }) => !isEquality);
  if (inequalities.length === 0) return [];
  const largest = x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const binding = inequalities.filter((constraint) => binds(constraint, x, largest));
  if (binding.length === 0)
    return typeset('No inequality binds: this $x$ is clear of every limit.');
  const listed = binding
    .slice(0, MAX_LISTED)
    .flatMap((constraint, i) => [i > 0 ? ', ' : ' ', create('bdi', {}, shortText(constraint))]);
  const [all, rest] = [count(binding.length), binding.length - MAX_LISTED];
  return [
    binding.length === 1
      ? 'One inequality binds, being at its limit:'
      : `${all} inequalities bind, being at their limits:`,
    ...listed,
    rest > 0 ? `, and ${count(rest)} more.` : '.',
  ];
}
