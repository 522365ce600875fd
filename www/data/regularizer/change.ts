import type { InputError, Regularizer } from '../../shared/engine.ts';
import type { DataContext } from '../context.ts';
import { solve } from '../solving.ts';

/** A run that had ended is run to its new end: another φ can need many times the iterations. */
export function changeRegularizer(
  context: DataContext,
  regularizer: Regularizer | undefined,
): InputError | undefined {
  const { session, playback } = context;
  const hadEnded = !playback.isBusy && session.lab.progress().hasEnded;
  const error = session.edit({ regularizer });
  if (hadEnded && !error) solve(context);
  return error;
}
