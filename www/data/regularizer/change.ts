import type { InputError, Regularizer } from '../../shared/engine.ts';
import type { DataContext } from '../context.ts';
import { solve } from '../solving.ts';
import { firstEpsOf } from './standardised.ts';

/** A run that had ended is run to its new end: another φ can need many times the iterations. */
export function changeRegularizer(
  context: DataContext,
  regularizer: Regularizer | undefined,
): InputError | undefined {
  const { session, playback } = context;
  const hadEnded = !playback.isBusy && session.lab.progress().hasEnded;
  const { objective, params } = session.scenario;
  const [before, eps0] = [firstEpsOf(session.scenario), firstEpsOf({ objective, regularizer })];
  // Standardising changes what an ε means, so ε₀ follows, unless the run ends at one of its levels.
  const follows = before !== eps0 && session.scenario.stop?.finalEps === undefined;
  const error = session.edit({ regularizer, ...(follows && { params: { ...params, eps0 } }) });
  if (hadEnded && !error) solve(context);
  return error;
}
