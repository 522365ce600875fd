// Decomposes an equation's matrix, which can take seconds, and keeps the result for other noise.
import { PageSpectrum, loadEngine } from '../../shared/engine.ts';
import type { Scenario } from '../../shared/engine.ts';

export interface SpectrumRequest {
  /** Requests with the same name share a decomposition. */
  matrix: string;
  scenario: Scenario;
}

const engine = loadEngine();
let kept: { matrix: string; spectrum: PageSpectrum } | undefined;

function answer({ matrix, scenario }: SpectrumRequest): void {
  if (kept?.matrix !== matrix) {
    kept?.spectrum.free();
    kept = { matrix, spectrum: new PageSpectrum() };
  }
  postMessage(kept.spectrum.report(scenario));
}

addEventListener('message', ({ data }: MessageEvent<SpectrumRequest>) => {
  engine.then(() => answer(data)).catch(reportError);
});
