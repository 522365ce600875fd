// The panel for choosing φ: how smooth x should be, and what it should be near.
import { computed, effect } from '@preact/signals-core';
import { isInputError, pageEquation, readMatrix } from '../../shared/engine.ts';
import type { Regularizer, Vector } from '../../shared/engine.ts';
import { rowsOf } from '../../shared/model/matrix.ts';
import { setMath } from '../../shared/text/math.ts';
import { count, measurement, plainNumber, roundTo } from '../../shared/text/numbers.ts';
import { byId, markRefused, refusalOf, showError, update } from '../../shared/ui/dom.ts';
import { equationOf } from '../context.ts';
import type { DataContext, DataSession } from '../context.ts';
import { measurementOf } from '../measurement/model.ts';
import { changeRegularizer } from './change.ts';
import { guessOf, isOffered, lengthOf, withGuess, withLength } from './parts.ts';
import { entriesOf, sketchOf } from './sketch.ts';
import { isStandardised } from './standardised.ts';
import { mountStandardising } from './standardising.ts';

/** The rough sketch joins so many points of the true solution, each to two digits. */
const SKETCH_POINTS = 7;
/** The lengths on offer: as shares of an equation's interval, and in entries for other data. */
const SHARES = [0.005, 0.3] as const;
const LEAST_ENTRIES = 0.1;
const NOTCH = 0.05;

const unknownsOf = ({ lab }: DataSession) => lab.snapshot.iterates[0]?.x.length ?? 0;

/** An entry is this times the number on show; the square of it is the width of a cell. */
function unitOf(session: DataSession): number {
  const equation = equationOf(session);
  return equation ? pageEquation(equation).unit : 1;
}

export function statementOf(session: DataSession): string {
  const { regularizer } = session.scenario;
  const u = guessOf(regularizer) === 0 ? 'x' : 'x − c';
  if (isStandardised(session.scenario)) return `$φ = ½‖S${u === 'x' ? u : `(${u})`}‖^2$`;
  if (!isOffered(regularizer)) return '$φ$ is as in the file';
  if (lengthOf(regularizer) === 0) return `$φ = ½‖${u}‖^2$`;
  const grouped = u === 'x' ? u : `(${u})`;
  if (regularizer?.kind === 'smooth' && regularizer.order === 2)
    return `$φ = ½‖${u}‖^2 + ½ℓ^4‖∇^2${grouped}‖^2$`;
  const roughness = equationOf(session) ? `‖${grouped}′‖^2` : `‖∇${grouped}‖^2`;
  return `$φ = ½‖${u}‖^2 + ½ℓ^2${roughness}$`;
}

function summaryOf({ scenario, facts }: DataSession): string {
  const { regularizer } = scenario;
  if (isStandardised(scenario))
    return `$φ$: standardised${guessOf(regularizer) === 0 ? '' : ', near a guess'}`;
  if (facts.regularizer.isSquaredNorm) return '';
  if (!isOffered(regularizer)) return '$φ$: as in the file';
  const parts = [
    lengthOf(regularizer) > 0 && 'smooth',
    guessOf(regularizer) !== 0 && 'near a guess',
  ];
  return `$φ$: ${parts.filter(Boolean).join(', ') || 'as in the file'}`;
}

function mountSmoothness(context: DataContext): void {
  const { session, playback } = context;
  const slider = byId('smoothness', HTMLInputElement);
  // The slider's left end is no smoothness at all.
  slider.addEventListener('input', () => {
    const shown = slider.value === slider.min ? 0 : roundTo(10 ** slider.valueAsNumber, 2);
    const length = roundTo(shown / unitOf(session) ** 2, 12);
    const order = measurementOf(session) && 2;
    const error = changeRegularizer(
      context,
      withLength(session.scenario.regularizer, length, order),
    );
    showError(byId('phi-message'), 'The length', error);
  });
  playback.frame.listen(() => {
    if (byId('edit-panel').hidden) return;
    const [equation, width] = [equationOf(session), unitOf(session) ** 2];
    const length = lengthOf(session.scenario.regularizer) * width;
    const [least, most] = equation
      ? SHARES.map((share) => share * equation.n * width)
      : [LEAST_ENTRIES, Math.max(unknownsOf(session), 10)];
    const notchOf = (value = 1) => Math.round(Math.log10(value) / NOTCH) * NOTCH;
    const text = length > 0 ? String(roundTo(length, 3)) : 'none';
    const [min, max] = [notchOf(least) - NOTCH, notchOf(most)];
    update(slider, {
      min: min.toFixed(2),
      max: max.toFixed(2),
      step: String(NOTCH),
      ariaValueText: text,
    });
    // A length that is rounded to two digits can be up to half a notch from where it was set.
    const position = length > 0 ? Math.max(Math.log10(length), min + NOTCH) : min;
    if (Math.abs(slider.valueAsNumber - position) > NOTCH / 2) slider.valueAsNumber = position;
    update(byId('smoothness-value'), { textContent: text });
    setMath(
      byId('smoothness-help'),
      equation
        ? 'Wiggles shorter than about $2πℓ$ cost far more than long ones. $ℓ$ is in the units of $t$, at every $n$.'
        : '$∇$ takes the differences of neighbouring unknowns, so their order matters. $ℓ$ is counted in unknowns.',
    );
  });
}

/** Reads a row or a column as a data file would be read. Throws an Error that says what is wrong. */
function readGuess(text: string, session: DataSession): Vector | number {
  if (text.trim() === '') return 0;
  const table = readMatrix(new TextEncoder().encode(text));
  if (table.rows > 1 && table.cols > 1)
    throw new Error(
      `Give one row or one column, not ${count(table.rows)} rows of ${count(table.cols)}.`,
    );
  const [values, equation, unit] = [rowsOf(table).flat(), equationOf(session), unitOf(session)];
  if (values.length === 1) return (values[0] ?? 0) * unit;
  if (equation)
    return entriesOf({ values, isByCell: values.length === equation.n }, equation.n, unit);
  if (values.length === unknownsOf(session)) return values;
  throw new Error(
    `Give one number, or one for each of the ${count(unknownsOf(session))} unknowns, not ${count(values.length)}.`,
  );
}

/** Empty for a guess of 0, and for a curve that was not given by a few numbers. */
function guessText(session: DataSession): string {
  const [guess, unit] = [guessOf(session.scenario.regularizer), unitOf(session)];
  if (typeof guess === 'number') return guess === 0 ? '' : plainNumber(roundTo(guess / unit, 12));
  if (!equationOf(session)) return Array.from(guess, plainNumber).join(' ');
  const { values, isByCell } = sketchOf(guess, unit);
  return isByCell ? '' : values.map(plainNumber).join(' ');
}

function mountGuess(context: DataContext): void {
  const { session, playback } = context;
  const [input, message] = [byId('guess', HTMLTextAreaElement), byId('phi-message')];
  const give = (text: string) => {
    let refusal: string;
    try {
      const regularizer = withGuess(session.scenario.regularizer, readGuess(text, session));
      const error = changeRegularizer(context, regularizer);
      refusal = error ? refusalOf('The guess', error) : '';
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      refusal = isInputError(error) ? `That could not be read: ${error.message}.` : error.message;
    }
    if (!refusal) shown = null;
    message.textContent = refusal;
    markRefused(input, refusal !== '');
  };
  const truth = () => session.lab.objectiveData.truth.filter((_, i) => i % 2 === 1);
  const offers = {
    'no-guess': () => [],
    'constant-guess': () => [truth().reduce((sum, value) => sum + value, 0) / truth().length],
    'sketch-guess': () =>
      Array.from(
        { length: SKETCH_POINTS },
        (_, i) => truth()[Math.round((i * (truth().length - 1)) / (SKETCH_POINTS - 1))] ?? 0,
      ),
  };
  for (const [id, valuesOf] of Object.entries<() => number[]>(offers)) {
    byId(id).addEventListener('click', () =>
      give(
        valuesOf()
          .map((value) => roundTo(value, 2))
          .join('\n'),
      ),
    );
  }
  input.addEventListener('change', () => give(input.value));

  /** The φ whose guess is in the box; null if the box is out of date. */
  let shown: Regularizer | undefined | null = null;
  computed(() => session.epoch).subscribe(() => (shown = null));
  playback.frame.listen(() => {
    const { regularizer } = session.scenario;
    if (byId('edit-panel').hidden || shown === regularizer) return;
    shown = regularizer;
    const isEquation = equationOf(session) !== undefined;
    update(input, {
      value: guessText(session),
      placeholder: guessOf(regularizer) === 0 ? '0' : 'as on the chart',
    });
    showError(message, '', undefined, input);
    update(byId('guess-offers'), { hidden: !isEquation });
    setMath(
      byId('guess-help'),
      isEquation
        ? 'Draw it on the chart of the solution. Or type a constant, or values at evenly spaced $t$ from end to end.'
        : 'Type or paste one number for each unknown, as a row or a column, or one number for them all.',
    );
  });
}

export function mountRegularizer(context: DataContext): void {
  const { session } = context;
  mountStandardising(context);
  mountSmoothness(context);
  mountGuess(context);
  byId('reset-phi').addEventListener('click', () => {
    changeRegularizer(context, undefined);
    byId('edit-tab').focus();
  });
  effect(() => {
    const { modulus, lipschitz, isEstimated, isSquaredNorm } = session.facts.regularizer;
    setMath(byId('phi-summary'), summaryOf(session));
    setMath(byId('phi-statement'), statementOf(session));
    const curvatures = `The curvature of $φ$ is ${isEstimated ? 'estimated to lie' : 'always'} between $κ$ = ${measurement(modulus)} and $K$ = ${measurement(lipschitz)}. Expect more iterations as $K/κ$ grows.`;
    setMath(byId('phi-curvatures'), isSquaredNorm || lipschitz === modulus ? '' : curvatures);
  });
}
