// The page's side of the worker that decomposes an equation's matrix. It never waits for it.
import { computed } from '@preact/signals-core';
import type { Page, Regularizer, Scenario } from '../../shared/engine.ts';
import { Activity } from '../../shared/ui/activity.ts';
import { WorkerClient } from '../../shared/worker/client.ts';
import { equationOf } from '../context.ts';
import type { DataContext } from '../context.ts';
import type * as jobs from './spectrum-jobs.ts';

export const DECOMPOSING = 'Computing the singular values…';
export const NOT_DECOMPOSED = 'The singular values could not be computed, or that was cancelled.';

const IS_QUADRATIC: {
  [Kind in Regularizer['kind']]: (phi: Regularizer & { kind: Kind }) => boolean;
} = {
  quadratic: () => true,
  smooth: ({ edge }) => edge === undefined,
  formula: () => false,
};

export const isQuadratic = (regularizer?: Regularizer): boolean =>
  !regularizer || IS_QUADRATIC[regularizer.kind](regularizer as never);

/** What sets the Hessian of a quadratic φ. */
export function hessianOf(regularizer?: Regularizer): unknown {
  if (regularizer?.kind === 'quadratic') return regularizer.q ?? regularizer.weights;
  return regularizer?.kind === 'smooth' && regularizer.length > 0
    ? { length: regularizer.length }
    : undefined;
}

interface Question {
  /** Questions with the same one share a decomposition. */
  matrix: string;
  scenario: Scenario;
  text: string;
}

class RemoteSpectrum {
  readonly #context: DataContext;
  readonly #worker = new WorkerClient<typeof jobs>('spectrum', () => this.#receive(null));
  readonly #activity = new Activity('Computing the singular values', () => this.#receive(null));
  readonly #wanted = computed(() => this.#question());
  /** One question is out at a time. */
  #asked: Question | undefined;
  #answered: (Question & { spectrum: Page.Spectrum | null }) | undefined;
  #answers = 0;

  constructor(context: DataContext) {
    this.#context = context;
  }

  /** Changes with each answer. */
  get version(): number {
    return this.#answers;
  }

  get isBusy(): boolean {
    return this.#asked !== undefined;
  }

  /**
   * That of the equation on show, for its φ if that is quadratic and otherwise for ½‖x‖². It is
   * undefined until the matrix is decomposed, and null if that fails. When the noise changes, it lags
   * for a moment.
   */
  read(): Page.Spectrum | null | undefined {
    const wanted = this.#wanted.value;
    const held = this.#asked ?? this.#answered;
    if (held && held.matrix !== wanted?.matrix) this.#giveUp();
    if (wanted && !this.#asked && wanted.text !== this.#answered?.text) this.#ask(wanted);
    return this.#answered?.matrix === wanted?.matrix ? this.#answered?.spectrum : undefined;
  }

  #question(): Question | undefined {
    const { session } = this.#context;
    const [objective, given] = [equationOf(session), session.scenario.regularizer];
    if (!objective) return undefined;
    const regularizer = isQuadratic(given) ? given : undefined;
    return {
      matrix: JSON.stringify([objective.name, objective.n, hessianOf(regularizer)]),
      scenario: { objective, regularizer, set: { kind: 'whole' } },
      text: JSON.stringify([objective, regularizer]),
    };
  }

  #ask(question: Question): void {
    this.#asked = question;
    this.#activity.goOn();
    this.#worker.call('decompose', question.scenario).then(
      (spectrum) => this.#receive(spectrum),
      () => this.#receive(null),
    );
  }

  #giveUp(): void {
    this.#worker.stop();
    this.#activity.end();
    this.#asked = this.#answered = undefined;
  }

  #receive(spectrum: Page.Spectrum | null): void {
    if (!spectrum) this.#worker.stop();
    this.#activity.end();
    this.#answered = this.#asked && { ...this.#asked, spectrum };
    this.#asked = undefined;
    this.#answers++;
    this.#context.playback.redraw();
  }
}

let shared: RemoteSpectrum | undefined;

/** The panels share one decomposition. */
export const remoteSpectrum = (context: DataContext): RemoteSpectrum =>
  (shared ??= new RemoteSpectrum(context));
