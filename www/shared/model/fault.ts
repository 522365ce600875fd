import { isInputError } from '../engine.ts';
import type { InputError } from '../engine.ts';

/** What a check refuses, or null. Any other error goes on its way. */
export function faultOf(check: () => unknown): InputError | null {
  try {
    check();
    return null;
  } catch (error) {
    if (isInputError(error)) return error;
    throw error;
  }
}
