// Writes a polyhedron as constraints that read back as the same set.
import { pageMeanings } from '../../shared/engine.ts';
import type { Bounds } from '../../shared/engine.ts';
import { rowsOfSystem } from './polyhedron.ts';
import type { Polyhedron, Row } from './polyhedron.ts';

const WORD = /^\p{L}[\p{L}\p{N}_]{0,99}$/u;
const WORDS = /^\p{L}[\p{L}\p{N}_ ]*$/u;

/** How to type each column's name. */
export function spellingsOf(names: string[]): string[] {
  // Beside a column called "a - b", a bare a - b would be read as that one.
  const canBeBare = names.every((name) => WORDS.test(name));
  const meanings = pageMeanings(names, names);
  return names.map((name, j) => {
    if (/["\r\n]/.test(name) || meanings[j] !== 1) return `#${j + 1}`;
    return canBeBare && WORD.test(name) ? name : `"${name}"`;
  });
}

function endsOf(bounds: Bounds | undefined, length: number): (number | undefined)[] {
  return Array.from({ length }, (_, j) => {
    const end = typeof bounds === 'number' ? bounds : bounds?.[j];
    return typeof end === 'number' && Number.isFinite(end) ? end : undefined;
  });
}

function interval(name: string, low?: number, high?: number): string[] {
  if (low === undefined) return high === undefined ? [] : [`${name} <= ${high}`];
  if (high === undefined) return [`${name} >= ${low}`];
  return [low === high ? `${name} = ${low}` : `${low} <= ${name} <= ${high}`];
}

export function writeConstraints(set: Polyhedron, names: string[]): string {
  const spellings = spellingsOf(names);
  const { length } = spellings;
  const [hasSum, hasAll] = Array.from(
    pageMeanings(['sum', 'all'], names),
    (count) => length > 1 && count === 0,
  );

  const line = ({ terms, limit }: Row, isEquality: boolean): string[] => {
    const entries = [...terms].filter(([, factor]) => factor !== 0).sort(([i], [j]) => i - j);
    if (entries.length === 0) return [];
    const sign = entries.every(([, factor]) => factor < 0) ? -1 : 1;
    const isSum = entries.length === length && entries.every(([, factor]) => factor === sign);
    const parts = entries.map(([j, factor], place) => {
      const lead = sign * factor < 0 ? (place ? ' - ' : '-') : place ? ' + ' : '';
      return `${lead}${Math.abs(factor) === 1 ? '' : `${Math.abs(factor)} `}${spellings[j] ?? ''}`;
    });
    const relation = isEquality ? '=' : sign < 0 ? '>=' : '<=';
    return [`${isSum && hasSum ? 'sum' : parts.join('')} ${relation} ${sign * limit}`];
  };

  const [lows, highs] = [endsOf(set.lower, length), endsOf(set.upper, length)];
  const [low, high] = [lows, highs].map((ends) =>
    hasAll && ends.every((end) => end === ends[0]) ? ends[0] : undefined,
  );
  return [
    ...rowsOfSystem(set.equalities).flatMap((row) => line(row, true)),
    ...rowsOfSystem(set.inequalities).flatMap((row) => line(row, false)),
    ...interval('all', low, high),
    ...spellings.flatMap((name, j) =>
      interval(
        name,
        low === undefined ? lows[j] : undefined,
        high === undefined ? highs[j] : undefined,
      ),
    ),
  ].join('\n');
}
