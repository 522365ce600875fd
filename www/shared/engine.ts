// The page's one door to the wasm module.
import type { InputError } from '../../pkg/tikhonov_lab.js';

export * from '../../pkg/tikhonov_lab.js';
export { default as loadEngine } from '../../pkg/tikhonov_lab.js';

export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && 'field' in error;
}
