// The parts that the build splits off the plane's module. Work that needs one would trap without it.
import { exactAddress, loadPlaneEngine, panelsAddress } from '../shared/engine.ts';
import type { Scenario } from '../shared/engine.ts';
import { METHODS } from '../shared/model/methods.ts';

const LATE_METHODS: unknown[] = Object.entries(METHODS).flatMap(([method, info]) =>
  info.needsExactPart ? method : [],
);

const loaded = new Set<string>();

async function instantiate(address: string): Promise<void> {
  const bytes = fetch(address).then((response) => response.arrayBuffer());
  const [code, main] = await Promise.all([bytes, loadPlaneEngine()]);
  await WebAssembly.instantiate(code, { main: main as WebAssembly.ModuleImports });
  loaded.add(address);
}

/** A function that loads the part once. After a failure, its next call tries again. */
function loaderOf(name: string, address: string): () => Promise<void> {
  let loading: Promise<void> | undefined;
  return () =>
    (loading ??= instantiate(address).catch((cause: unknown) => {
      loading = undefined;
      const advice = 'Check the connection, and try again';
      throw new Error(`${name} could not be downloaded. ${advice}`, { cause });
    }));
}

export const loadExactPart = loaderOf('the exact solver', exactAddress);

/** The engine has yet to check the scenario, so any field may be missing. */
export const lacksExactPart = ({ method, set }: Partial<Scenario>): boolean =>
  !loaded.has(exactAddress) && (LATE_METHODS.includes(method) || set?.kind === 'polyhedron');

export const mentionsExactPart = (json: string): boolean => /"(exact|polyhedron)"/.test(json);

export const loadPanelsPart = loaderOf('a part of the engine', panelsAddress);

/** A script that is being imported, once the engine has the exports that only such scripts call. */
export async function withPanelsPart<Script>(script: Promise<Script>): Promise<Script> {
  return (await Promise.all([script, loadPanelsPart()]))[0];
}
