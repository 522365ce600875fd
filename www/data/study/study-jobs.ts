// Traces the whole path of one problem, and then answers questions about it.
import { PageStudy } from '../../shared/engine.ts';
import type { Page, Scenario } from '../../shared/engine.ts';
import type { Job } from '../../shared/worker/protocol.ts';

export const SHAKES = 30;

/** The first is traced. The others are further signals, which are solved at its ε. */
let studies: PageStudy[] = [];
/** Counts the problems and the answers. Work for an earlier one is dropped. */
let turn = 0;

/** Reports the share that is done. */
export async function survey(
  scenarios: Scenario[],
  job: Job<number>,
): Promise<Page.Survey | undefined> {
  const own = ++turn;
  if (!(await job.goesOn())) return undefined;
  for (const study of studies.splice(0)) study.free();
  studies = scenarios.map((scenario, index) => new PageStudy(scenario, index === 0));
  for (let share = 0; share < 1;) {
    if (!(await job.goesOn()) || own !== turn) return undefined;
    share = studies[0]?.advance() ?? 1;
    job.report(share);
  }
  return studies[0]?.survey();
}

export function answer(eps: number): Page.Answer[] {
  turn++;
  return studies.map((study) => study.answer(eps));
}

/** The least and the greatest that each entry of the latest answer becomes as the data are shaken. */
export async function band(noise: number, job: Job<never>): Promise<Float64Array[] | undefined> {
  const [own, shaken] = [turn, new Array<Float64Array>()];
  for (let seed = 1; seed <= SHAKES; seed++) {
    const x = (await job.goesOn()) && own === turn ? studies[0]?.shaken(noise, seed) : undefined;
    if (!x) return undefined;
    shaken.push(x);
  }
  return [Math.min, Math.max].map((pick) =>
    shaken.reduce((ends, x) => ends.map((end, j) => pick(end, x[j] ?? end))),
  );
}

export const range = ({
  cells,
  noise,
}: {
  cells: Page.Pair;
  noise: number;
}): Float64Array | undefined => studies[0]?.range(...cells, noise);
