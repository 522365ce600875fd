// The page's one door to the wasm module.
import init from '../../pkg/tikhonov_lab.js';
import type { InputError } from '../../pkg/tikhonov_lab.js';
import planeModule from '../../target/plane.wasm?url';

export * from '../../pkg/tikhonov_lab.js';
export { default as exactAddress } from '../../target/exact.wasm?url';
export { default as extrasAddress } from '../../target/extras.wasm?url';
export { default as panelsAddress } from '../../target/panels.wasm?url';

/** Loads the whole module. */
export const loadEngine = (): Promise<unknown> => init();

let planeEngine: Promise<object> | undefined;

/** Loads as much of it as the plane needs at first, and gives that instance's exports. */
export const loadPlaneEngine = (): Promise<object> =>
  (planeEngine ??= init({ module_or_path: planeModule }));

export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && 'field' in error;
}
