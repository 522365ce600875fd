// The page's side of the worker that decomposes an equation's matrix. It never waits for it.
import type { Page, Regularizer } from '../../shared/engine.ts';
import { equationOf } from '../context.ts';
import type { DataContext } from '../context.ts';
import type { SpectrumRequest } from './spectrum-worker.ts';

export const DECOMPOSING = 'Computing the singular values…';
export const NOT_DECOMPOSED = 'The singular values could not be computed.';

export const isQuadratic = (regularizer?: Regularizer): boolean =>
  regularizer?.kind !== 'smooth' || regularizer.edge === undefined;

/** What sets the Hessian of a quadratic φ. */
export function hessianOf(regularizer?: Regularizer): unknown {
  if (regularizer?.kind === 'quadratic') return regularizer.q ?? regularizer.weights;
  return regularizer?.kind === 'smooth' && regularizer.length > 0
    ? { length: regularizer.length }
    : undefined;
}

interface Question extends SpectrumRequest {
  text: string;
}

class RemoteSpectrum {
  readonly #context: DataContext;
  #worker: Worker | undefined;
  /** About the scenario on show, once a panel has wanted it. */
  #wanted: Question | undefined;
  /** One question is out at a time. */
  #asked: Question | undefined;
  #answered: (Question & { spectrum: Page.Spectrum | null }) | undefined;
  #answers = 0;

  constructor(context: DataContext) {
    this.#context = context;
    context.session.changed.listen(() => (this.#wanted = undefined));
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
    const wanted = (this.#wanted ??= this.#question());
    if (this.#asked && this.#asked.matrix !== wanted?.matrix) this.#giveUp();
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
    this.#worker ??= this.#start();
    const { matrix, scenario } = question;
    this.#worker.postMessage({ matrix, scenario } satisfies SpectrumRequest);
  }

  #start(): Worker {
    const worker = new Worker(new URL('./spectrum-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Page.Spectrum | null>) => this.#receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.#receive(null);
      this.#giveUp();
    };
    return worker;
  }

  #giveUp(): void {
    this.#worker?.terminate();
    this.#worker = this.#asked = undefined;
  }

  #receive(spectrum: Page.Spectrum | null): void {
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
