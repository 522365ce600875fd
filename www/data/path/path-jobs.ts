// Traces the path beside the solving worker, so that it never holds up an answer.
import { PagePath } from '../../shared/engine.ts';
import type { Page, Scenario } from '../../shared/engine.ts';
import type { Job } from '../../shared/worker/protocol.ts';

/** Milliseconds of work between reports. */
const SLICE = 150;

export async function trace(
  { scenario, hints }: { scenario: Scenario; hints: Page.PathHints },
  job: Job<Page.PathPoint[]>,
): Promise<Page.PathEnd> {
  if (!(await job.goesOn())) return {};
  const path = new PagePath(scenario, hints);
  do {
    const points: Page.PathPoint[] = [];
    for (const end = performance.now() + SLICE; !path.hasEnded() && performance.now() < end;) {
      const point = path.advance();
      if (point) points.push({ eps: point[0] ?? 0, x: point.subarray(1) });
    }
    if (points.length > 0) job.report(points);
  } while (!path.hasEnded() && (await job.goesOn()));
  const end = { limit: path.limit(), beginsLate: path.beginsLate() };
  path.free();
  return end;
}
