// The part of a pass's construction that belongs to each of its lines.
import type { Page } from '../../shared/engine.ts';
import { METHODS } from '../../shared/model/methods.ts';
import {
  distance,
  minus,
  pair,
  perpendicular,
  plus,
  times,
  toward,
  unit,
} from '../../shared/model/pair.ts';
import type { PlaneSession } from '../context.ts';
import type { Pass, WordedLine } from '../panels/step-numbers.ts';
import type { Sketch } from './sketch.ts';

/** In pixels: an arrow that shows only a direction, half a supporting line, and named trials' spacing. */
const [DIRECTION, SUPPORT, TRIAL_SPACING] = [56, 2000, 30];
/** Of a longer backtracking, only the last trials are drawn. */
const MAX_TRIALS = 40;

/** What the method projects onto D, with its λ and its name. None if it projects nothing. */
function projectionOf({ method }: PlaneSession, { x, g, record }: Pass) {
  const { lines, isConditional, hasDelta, isTwoLevel } = METHODS[method];
  if (isConditional || (isTwoLevel && !hasDelta)) return undefined;
  const isUnit = lines.some(({ shows }) => shows === 'armijo');
  // With levels, the residual is ‖y − x‖/λ. Without them, λ is the pass's step.
  const step = isUnit ? 1 : hasDelta ? distance(x, pair(record.y)) / record.residual : record.step;
  if (!step || !Number.isFinite(step)) return undefined;
  return { step, isUnit, point: minus(x, times(g, step)), name: isUnit ? '$x − g$' : '$x − λg$' };
}

/** Armijo's trials lie along the step that was taken, each 1/θ times as far as the next. */
function drawTrials(sketch: Sketch, { x, record }: Pass, theta: number, color: string): void {
  const [reached, m] = [pair(record.x), record.backtracks ?? 0];
  let named: Page.Pair | undefined;
  for (let age = 0; age <= Math.min(m, MAX_TRIALS); age++) {
    const [trial, ink] = [toward(x, reached, theta ** -age), age > 0 ? 'warning' : color];
    sketch.mark(age > 0 ? 'cross' : 'ring', trial, ink, 4);
    if (named && distance(named, trial) < sketch.lengthOf(TRIAL_SPACING)) continue;
    sketch.name(`$m$ = ${m - age}`, trial, ink);
    named = trial;
  }
}

export function drawConstruction(
  sketch: Sketch,
  session: PlaneSession,
  pass: Pass,
  lines: WordedLine[],
): void {
  const { x, g, record } = pass;
  const [y, reached, color] = [pair(record.y), pair(record.x), session.method];
  const has = (...kinds: WordedLine['shows'][]) => lines.some(({ shows }) => kinds.includes(shows));
  const [projection, slope] = [projectionOf(session, pass), Math.hypot(...g)];
  const level = `_{${record.level}}`;
  sketch.name('$x$', x, color);

  if (projection && (projection.isUnit || has('λ', 'y'))) {
    sketch.arrow(x, projection.point, 'muted', projection.name);
  } else if (slope > 0) {
    sketch.arrow(x, minus(x, times(unit(g), sketch.lengthOf(DIRECTION))), 'muted', 'along $−g$');
  }
  if (has('y') && projection) sketch.line(projection.point, y, 'muted', 1.2, true);
  if (has('vertex') && slope > 0) {
    const along = times(perpendicular(unit(g)), sketch.lengthOf(SUPPORT));
    sketch.line(minus(y, along), plus(y, along), 'ink', 1.3, true);
  }
  if (has('y', 'vertex')) {
    sketch.line(x, y, 'ink', 1.1);
    sketch.mark('ring', y, 'ink', 6.5);
    sketch.name('$y$', y, 'ink');
  }
  // The level ends if y is in this disc or, for a conditional gradient, if the dashed line meets it.
  const radius = record.delta * (has('vertex') ? 1 / slope : (projection?.step ?? NaN));
  if (has('stopTest') && Number.isFinite(radius)) {
    const name = has('vertex') ? `$δ${level}/‖g‖$` : `$${projection?.isUnit ? '' : 'λ'}δ${level}$`;
    sketch.disc(x, radius, 'muted');
    sketch.name(name, plus(x, times(slope > 0 ? unit(g) : [0, 1], radius)), 'muted');
  }
  if (has('armijo')) drawTrials(sketch, pass, session.facts.params.theta, color);
  if (has('t', 'change')) sketch.mark('ring', reached, color, 4);

  const endsLevel = record.kind === 'level' && has('stopTest', 'solved', 'limit');
  if (has('move') || endsLevel) {
    sketch.line(x, reached, color, 3.5);
    sketch.mark('dot', reached, color);
    sketch.name(has('limit') ? '$x^*_n$' : endsLevel ? `$w${level}$` : 'new $x$', reached, color);
  }
  sketch.mark('ring', x, color);
  sketch.writeNames();
}
