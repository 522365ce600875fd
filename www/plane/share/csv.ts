// The iterates of every run, up to the position on show, as CSV.
import { Stepper } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import { distance, pair } from '../../shared/model/pair.ts';
import { runningRuns } from '../../shared/model/runs.ts';
import type { NamedRun } from '../../shared/model/runs.ts';
import type { PlaneContext } from '../context.ts';

/** A spreadsheet holds little more than this. */
const MAX_ROWS = 1_000_000;
/** The page gets a turn after this many. */
const ROWS_PER_CHUNK = 5000;
const HEADER =
  'run,pass,kind,level,iterations,gradients,eps,delta,x,y,f,distance,residual,step,backtracks';

function* rowsOf(
  { name, scenario, variant }: NamedRun,
  upTo: Page.Progress,
  minNorm: Page.Pair | null,
): Generator<string> {
  const stepper = new Stepper(scenario);
  try {
    for (let pass = 0; variant !== undefined || pass <= upTo.passes; pass++) {
      const record = pass > 0 ? stepper.step() : undefined;
      const { x, value, level, eps, iterations, gradients } = stepper.state();
      if ((pass > 0 && !record) || iterations > upTo.iterations || pass > upTo.passes + MAX_ROWS)
        return;
      const away = minNorm && distance(pair(x), minNorm);
      const { kind = 'start', delta, residual, step, backtracks } = record ?? {};
      yield [
        `"${name}"`,
        pass,
        kind,
        level,
        iterations,
        gradients,
        eps,
        delta,
        ...x,
        value,
        away,
        residual,
        step,
        backtracks,
      ].join();
    }
  } finally {
    stepper.free();
  }
}

/** Throws an Error if there would be too many rows. */
export async function iteratesCsv({ session }: PlaneContext): Promise<Blob> {
  const runs = runningRuns(session);
  const [progress, { minNorm }] = [session.lab.progress(), session.facts];
  const states = [progress.state, ...session.lab.comparedStates()];
  if (states.reduce((rows, { iterations, level }) => rows + iterations + level, 0) > MAX_ROWS) {
    throw new Error(
      'That would be more than a million rows. Go back to an earlier iteration first.',
    );
  }
  // The byte-order mark makes a spreadsheet read the Greek in a run's name as UTF-8.
  const lines = [`${runs.some(({ name }) => /[^ -~]/.test(name)) ? '\ufeff' : ''}${HEADER}\r\n`];
  for (const run of runs) {
    for (const row of rowsOf(run, progress, minNorm)) {
      if (lines.push(`${row}\r\n`) % ROWS_PER_CHUNK === 0)
        await new Promise((resolve) => setTimeout(resolve));
    }
  }
  return new Blob(lines, { type: 'text/csv' });
}
