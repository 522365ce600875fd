// φ as the page offers it: a prior guess c, and a length of smoothness.
import type { Regularizer, Vector } from '../../shared/engine.ts';

export const guessOf = (regularizer?: Regularizer): Vector | number =>
  (regularizer?.kind === 'formula' ? undefined : regularizer?.center) ?? 0;

/** In entries. */
export const lengthOf = (regularizer?: Regularizer): number =>
  regularizer?.kind === 'smooth' ? regularizer.length : 0;

/** Whether those two say all about it. A file can bring more. */
export function isOffered(regularizer?: Regularizer): boolean {
  if (regularizer?.kind === 'quadratic') return !regularizer.q && !regularizer.weights;
  return !regularizer || (regularizer.kind === 'smooth' && !regularizer.edge);
}

/** Without its defaults, so that ½‖x‖² leaves no trace in a scenario. */
function tidied(regularizer: Exclude<Regularizer, { kind: 'formula' }>): Regularizer | undefined {
  if (regularizer.center !== 0) return regularizer;
  const isDefault = regularizer.kind === 'quadratic' && isOffered(regularizer);
  return isDefault ? undefined : { ...regularizer, center: undefined };
}

export function withGuess(
  regularizer: Regularizer | undefined,
  center: Vector | number,
): Regularizer | undefined {
  const hasCenter = regularizer && regularizer.kind !== 'formula';
  return tidied(hasCenter ? { ...regularizer, center } : { kind: 'quadratic', center });
}

export function withLength(
  regularizer: Regularizer | undefined,
  length: number,
  order?: 2,
): Regularizer | undefined {
  const center = guessOf(regularizer);
  if (length === 0) return tidied({ kind: 'quadratic', center });
  return tidied({
    ...(regularizer?.kind === 'smooth' ? regularizer : order && { order }),
    kind: 'smooth',
    length,
    center,
  });
}

/** The square root of 2φ, at the point called `x`, to be typeset. */
export function normOf(regularizer: Regularizer | undefined, x: string): string {
  if (!isOffered(regularizer) || lengthOf(regularizer) > 0) return `(2φ(${x}))^{1/2}`;
  return guessOf(regularizer) === 0 ? `‖${x}‖` : `‖${x} − c‖`;
}
