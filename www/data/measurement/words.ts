// What the answer for a measurement shows, and what to distrust in it, in plain words.
import type { EpsRule, Measurement, Page } from '../../shared/engine.ts';
import { asText, statementWith } from '../../shared/lecture/statement.ts';
import { count } from '../../shared/text/numbers.ts';
import type { DataSession } from '../context.ts';
import { readable } from '../result/digits.ts';
import { RULES } from '../study/rules.ts';
import type { Answers } from '../study/study.ts';
import { aboutOf, edgeOf } from './model.ts';

const MANY_PEAKS = 5;
const shown = (value: number) => readable(value, 4);
export const meanName = ({ grid }: Measurement): string =>
  grid.scale === 'log' ? 'log mean' : 'mean';

const KERNELS = {
  derivative: 'the kernel of integration',
  abel: 'Abel’s kernel',
  response: 'a measured response as the kernel',
  impedance: 'the kernel 1/(1 + 2πist)',
};

export const kernelWords = ({ kernel }: Measurement): string =>
  kernel.kind === 'formula' ? `the kernel ${asText(kernel.text)}` : KERNELS[kernel.kind];

export function warningsOf(
  { measurement, main }: Answers,
  survey: Page.Survey | undefined,
  rule: EpsRule | number,
): string[] {
  const { kind } = measurement.kernel;
  // A slope, or the centre of something round, may well be large at an end.
  const ends = [kind !== 'abel' && 'low', 'high'].filter(
    (end, i) => end && main.piles[i] && kind !== 'derivative',
  );
  const hasFailed = typeof rule === 'string' && survey?.rules[rule]?.isAtEnd === true;
  return [
    ends.length > 0 &&
      `Area piles up at the ${ends.join(' and the ')} end of the range. The range may be too short${measurement.imaginary ? '' : ', or a background may be missing'}. If it stays as the range grows, the readings do not tell where that area lies.`,
    main.hasLongRuns &&
      'The residuals are not noise: they keep one sign for too long. Unless ε is too large, the model is wrong or the noise is correlated, and then every rule chooses too small an ε.',
    main.peaks.length >= MANY_PEAKS &&
      'There are many peaks, and small ones often come and go with ε and the range. Before you report one, choose its row to see whether the data need it.',
    hasFailed &&
      `The best ε for the rule ${RULES[rule].text} is at the end of its search, so it has found no balance between fit and noise. Judge ε by eye.`,
  ].filter((warning) => warning !== false);
}

export function wholeWords({ measurement, main }: Answers, survey?: Page.Survey): string {
  const mean =
    main.mean === null ? '' : `, and its ${meanName(measurement)} is ${shown(main.mean)}`;
  const terms = measurement.imaginary
    ? ['series resistance', 'inductance']
    : (measurement.background ?? []);
  const parts = main.background.map((value, k) =>
    measurement.imaginary
      ? `${terms[k]} ${shown(value)}`
      : `${shown(value)}${terms[k] === '1' ? '' : `·(${terms[k]})`}`,
  );
  const noise = survey && readable(survey.noiseLevel, 2);
  return [
    `The whole has an area of ${shown(main.area)}${mean}.`,
    parts.length > 0 && `The background is ${parts.join(measurement.imaginary ? ' and ' : ' + ')}.`,
    noise &&
      `The noise is estimated as ${noise}${measurement.deviations ? ', after weighting' : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function rangeWords(
  { measurement: { grid }, main }: Answers,
  [first, end]: Page.Pair,
  range: Float64Array | null | undefined,
): string {
  const width =
    (grid.scale === 'log' ? Math.log(grid.to / grid.from) : grid.to - grid.from) / grid.n;
  const area = width * main.x.subarray(first, end).reduce((sum, value) => sum + value, 0);
  const lead = `From ${shown(edgeOf(grid, first))} to ${shown(edgeOf(grid, end))} the area is ${shown(area)}.`;
  if (!range)
    return `${lead} ${range === null ? 'Its range could not be found.' : 'Finding its range…'}`;
  const [least = NaN, greatest = NaN] = range;
  if (least === -Infinity && greatest === Infinity)
    return `${lead} The data alone do not limit it: only φ does. Bounds on x may change that.`;
  const rounding = 1e-9 * width * main.x.reduce((sum, value) => sum + Math.abs(value), 0);
  const text = (value: number) => (Math.abs(value) <= rounding ? '0' : shown(value));
  const span = !Number.isFinite(greatest)
    ? `${text(least)} or any more`
    : Number.isFinite(least)
      ? `from ${text(least)} to ${text(greatest)}`
      : `${text(greatest)} or any less`;
  const allowsNone = least <= rounding && greatest >= -rounding;
  return `${lead} Whatever φ is, the data are estimated to allow ${span}. ${allowsNone ? 'So there may be nothing here at all.' : 'So something is here.'}`;
}

/** For the methods section of a paper. */
export function methodsSentence(session: DataSession, { measurement, main }: Answers): string {
  const { grid, background = [], imaginary, deviations } = measurement;
  const about = aboutOf(measurement);
  const [, set = '', ...rest] = statementWith('', session).map((line) => line.replaceAll('$', ''));
  const rule = session.scenario.stop?.eps ?? 'auto';
  const readings = main.s.length / (imaginary ? 2 : 1);
  const terms = imaginary ? ['a series resistance', 'an inductance'] : background;
  const parts = [
    kernelWords(measurement),
    `${count(grid.n)} cells spaced evenly in ${grid.scale === 'log' ? 'ln t' : 't'} from t = ${grid.from} to ${grid.to}`,
    terms.length > 0 && `a free background (${terms.join(', ')})`,
    set.startsWith('D: ') ? `the constraint ${set.slice(3)}` : 'no constraint',
    `the regularizer ${rest.length > 1 ? rest[0] : 'φ = ½‖x‖^2'}`,
  ];
  const choice =
    typeof rule === 'number'
      ? 'chosen by hand'
      : `chosen by the rule “${rule}” (${RULES[rule].meaning.replace(/\..*/, '').replace(/^./, (it) => it.toLowerCase())})`;
  return `${about.preparation ? `${about.preparation} ` : ''}The function x(t) was recovered from ${count(readings)} readings${deviations ? ', weighted by their deviations,' : ''} in Tikhonov Lab by minimising ½‖Ax − b‖^2 + εφ(x), with ${parts.filter(Boolean).join('; ')}; and ε = ${main.eps.toPrecision(4)}, ${choice}.`;
}
