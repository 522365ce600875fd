// A development server may move the script away from its wasm file, as Vite 7 does when it bundles
// dependencies. So here the module's bytes come inside a script.
import base64 from '../../pkg/base64.js';
import load from '../../pkg/tikhonov_lab.js';

export * from '../../pkg/tikhonov_lab.js';

const bytes = () => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

/** @param {{ module_or_path: string | object }} [options] */
export default function init(options = { module_or_path: bytes() }) {
  return load(options);
}
