// The example tables as work to open, and knowing one again when it is on show.
import { PageTable } from '../shared/engine.ts';
import type { Scenario } from '../shared/engine.ts';
import { alone } from '../shared/model/work.ts';
import type { Work } from '../shared/model/work.ts';
import { asPlain } from '../shared/share/saved.ts';
import { assemble } from './import/assemble.ts';
import { EXAMPLES } from './import/examples.ts';
import type { Example } from './import/examples.ts';
import { TOLERANCE } from './method-choice.ts';
import { dataOf, tableOf } from './rows.ts';

/** No example has more entries than this. */
const MAX_ENTRIES = 200;

function read({ text, choices, set = { kind: 'whole' }, constraints }: Example): Work {
  const table = new PageTable(new TextEncoder().encode(text));
  const { matrix, fault } = table.read(choices);
  table.free();
  if (!matrix) throw new Error(fault?.message);
  const { intercept = false, standardise = false } = choices;
  const { objective, regularizer, params } = assemble(matrix, undefined, {
    intercept,
    standardise,
  });
  const stop = { tolerance: TOLERANCE };
  return {
    ...alone({ version: 1, objective, set, regularizer, params, stop }),
    picksMethod: true,
    constraints,
  };
}

const known = new Map<Example, Work>();

export function workOf(example: Example): Work {
  const work = known.get(example) ?? read(example);
  known.set(example, work);
  return work;
}

const hasSame = (scenario: Scenario, example: Example, part: keyof Scenario) =>
  JSON.stringify(scenario[part], asPlain) ===
  JSON.stringify(workOf(example).scenario[part], asPlain);

/** The example whose table this is. */
export function exampleOf(scenario: Scenario): Example | undefined {
  const table = tableOf(scenario.objective);
  if (!table || table.b.length > MAX_ENTRIES || dataOf(table).data.length > MAX_ENTRIES)
    return undefined;
  return EXAMPLES.find((example) => hasSame(scenario, example, 'objective'));
}

/** A blurb speaks of x*ₙ, so it holds only while D and φ are the example's too. */
export function blurbOf(scenario: Scenario): string | undefined {
  const example = exampleOf(scenario);
  return example && hasSame(scenario, example, 'set') && hasSame(scenario, example, 'regularizer')
    ? example.blurb
    : undefined;
}
