// The parts that the build splits off the plane's module. Work that needs one would trap without it.
import { exactAddress, extrasAddress, loadPlaneEngine, panelsAddress } from '../shared/engine.ts';
import type { Scenario } from '../shared/engine.ts';
import { PartMissing } from '../shared/model/lab.ts';
import { needsExact, needsExtras } from './parts-needed.ts';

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

const loadExtras = loaderOf('a part of the engine', extrasAddress);

/** The other parts call into the extras, and their users can make any problem. */
function withExtras(load: () => Promise<void>): () => Promise<void> {
  return async () => {
    await Promise.all([load(), loadExtras()]);
  };
}

export const loadExactPart = withExtras(loaderOf('the exact solver', exactAddress));

export const loadPanelsPart = withExtras(loaderOf('a part of the engine', panelsAddress));

export const lacksExactPart = (scenario: Partial<Scenario>): boolean =>
  !loaded.has(exactAddress) && needsExact(scenario);

/** What loads the parts that these scenarios lack, if they lack any. */
export function loaderFor(scenarios: Partial<Scenario>[]): (() => Promise<void>) | undefined {
  if (scenarios.some(lacksExactPart)) return loadExactPart;
  return !loaded.has(extrasAddress) && scenarios.some(needsExtras) ? loadExtras : undefined;
}

/** Throws `PartMissing` unless the engine can run these scenarios. */
export function requirePartsFor(scenarios: Partial<Scenario>[]): void {
  const load = loaderFor(scenarios);
  if (load) throw new PartMissing(load);
}

/** Most visitors go on to need the extras, so the first press or key fetches them. */
export function fetchExtrasAtFirstTouch(): void {
  // Whatever needs them tries again, and reports a failure.
  const fetchExtras = () => void loadExtras().catch(() => undefined);
  for (const type of ['pointerdown', 'keydown'])
    addEventListener(type, fetchExtras, { once: true, capture: true });
}

/** A script that is being imported, once the engine has the exports that only such scripts call. */
export async function withPanelsPart<Script>(script: Promise<Script>): Promise<Script> {
  return (await Promise.all([script, loadPanelsPart()]))[0];
}
