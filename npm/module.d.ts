export * from '../pkg/api.js';

export interface InitOutput {
  readonly memory: { readonly buffer: ArrayBuffer };
}

/**
 * Loads the module from a URL, a response or bytes, or takes a compiled one. By default it fetches
 * `tikhonov_lab_bg.wasm` from beside this script.
 */
export default function init(options?: { module_or_path: string | object }): Promise<InitOutput>;

/** Loads the module from its bytes, or takes a compiled one. */
export function initSync(options: { module: object }): InitOutput;
