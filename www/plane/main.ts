import { boot } from '../shared/boot.ts';
import { loadPlaneEngine } from '../shared/engine.ts';
import type { Scenario } from '../shared/engine.ts';
import type { Variant } from '../shared/model/session.ts';
import { firstFragment } from '../shared/share/address.ts';
import { fromFragment } from '../shared/share/link.ts';
import { startApp } from './app.ts';
import { loaderFor } from './engine-parts.ts';

type Saved = Partial<Scenario> & { page?: { compared?: Variant[] } };

/** The runs that the page will open with, if it has a link to open. */
function firstScenarios(): Partial<Scenario>[] {
  try {
    const saved = JSON.parse(fromFragment(firstFragment('plane'))) as Saved;
    return [{}, ...(saved.page?.compared ?? [])].map((variant) => ({ ...saved, ...variant }));
  } catch {
    // Opening the link says what is wrong.
    return [];
  }
}

boot(async () => {
  // If a part cannot be had, the page does not start, and so leaves that work in the address.
  await Promise.all([loadPlaneEngine(), loaderFor(firstScenarios())?.()]);
  return startApp;
});
