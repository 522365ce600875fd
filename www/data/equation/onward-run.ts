// The run on show, taken past its stop rules in a worker of its own, so that the whole L is known.
import type { Page, Scenario } from '../../shared/engine.ts';
import type { DataContext } from '../context.ts';
import { costOf } from '../engine/outline.ts';
import { DataLab } from '../engine/data-lab.ts';
import { standardCurvatureOf } from '../regularizer/standardised.ts';

/** It goes on until ε is this share of L, or it has touched so many numbers or made so many passes. */
export const DEPTH = 1e-12;
const [MOST_WORK, MOST_PASSES] = [5e9, 1e6];

export class OnwardRun {
  readonly #context: DataContext;
  #lab: DataLab | undefined;
  #hasStarted = false;
  #hasFailed = false;
  #loaded: Scenario | undefined;

  constructor(context: DataContext) {
    this.#context = context;
  }

  get version(): string {
    return this.#lab?.version() ?? String(this.#hasFailed);
  }

  /** Whether more levels may come. */
  get isGoing(): boolean {
    return (
      !this.#hasFailed && !(this.#loaded === this.#context.session.scenario && this.#lab?.seek())
    );
  }

  /** Those known so far. Nothing is computed until they are asked for. */
  levels(): Page.Level[] {
    const { scenario, lab, facts } = this.#context.session;
    if (scenario !== this.#loaded && !lab.isPreparing) {
      const curvature = standardCurvatureOf(scenario) ?? facts.lipschitz;
      const onward = { ...scenario, stop: { finalEps: DEPTH * curvature } };
      if (!this.#hasStarted) this.#start(onward);
      this.#lab?.load(onward, []);
      this.#lab?.aim({
        pass: Math.min(Math.ceil(MOST_WORK / costOf(scenario.objective)), MOST_PASSES),
      });
      this.#loaded = this.#lab && scenario;
    }
    const isCurrent = scenario === this.#loaded && this.#lab?.isBehind === false;
    return isCurrent ? (this.#lab?.snapshot.levels ?? []) : [];
  }

  /** If its worker fails, the L-curve makes do with the levels of the run on show. */
  #start(scenario: Scenario): void {
    const { playback } = this.#context;
    const fail = () => {
      [this.#lab, this.#hasFailed] = [undefined, true];
      playback.redraw();
    };
    this.#hasStarted = true;
    DataLab.start(scenario).then((lab) => {
      this.#lab = lab;
      lab.updated.listen(() => playback.redraw());
      lab.refused.listen(fail);
      playback.redraw();
    }, fail);
  }
}
