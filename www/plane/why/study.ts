// What the Why panel has computed, kept for as long as the problem and the settings allow.
import { computed } from '@preact/signals-core';
import type { Scenario } from '../../shared/engine.ts';
import { showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';
import { PathSamples } from './path-samples.ts';
import { Shake } from './shake.ts';

const problemOf = ({ objective, set, regularizer }: Scenario) =>
  JSON.stringify([objective, set, regularizer]);

export class Study {
  /** Changes with the problem. */
  version = 0;
  #path: PathSamples | undefined;
  #shake: Shake | undefined;
  readonly #context: PlaneContext;

  constructor(context: PlaneContext) {
    this.#context = context;
    computed(() => problemOf(context.session.scenario)).subscribe(() => {
      this.#path = undefined;
      this.version++;
      this.#dropShake();
    });
    context.settings.watch(() => {
      if (!this.#isShaking || context.settings.values.noise !== this.#shake?.noise)
        this.#dropShake();
    });
  }

  /** None if a flaw in f leaves z(ε) without meaning. */
  get path(): PathSamples | undefined {
    const { session } = this.#context;
    return session.facts.hasReference ? (this.#path ??= new PathSamples(session)) : undefined;
  }

  /** None unless the data are being shaken. */
  get shake(): Shake | undefined {
    const path = this.#isShaking && this.path;
    if (!path) return undefined;
    const { noise, heldEps } = this.#context.settings.values;
    this.#shake ??= new Shake(this.#context, path, noise);
    this.#shake.hold(heldEps);
    return this.#shake;
  }

  get #isShaking(): boolean {
    return !showsRuns(this.#context) && this.#context.settings.values.why === 'shake';
  }

  #dropShake(): void {
    this.#shake?.stop();
    this.#shake = undefined;
  }
}
