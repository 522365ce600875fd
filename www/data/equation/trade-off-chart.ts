// A chart of the trade-off on logarithmic axes, which finds what a click means.
import type { EpsRule, Page } from '../../shared/engine.ts';
import { SYMBOLS } from '../../shared/model/key.ts';
import type { KeyEntry } from '../../shared/model/key.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { keyOf } from '../../shared/ui/figure.ts';
import type { KeyedCurve } from '../../shared/ui/figure.ts';
import { drawLogFigure } from '../../shared/ui/log-figure.ts';
import { CIRCLE, LINE, MOVE, surfaceOf } from '../../shared/ui/surface.ts';
import type { Target } from '../../shared/ui/surface.ts';
import type { DataSession } from '../context.ts';
import { RULES } from '../study/rules.ts';
import { latestLevel, levelNear } from './trade-off.ts';
import type { Place, TradeOff } from './trade-off.ts';

/** The middle of a symbol's box. */
const SYMBOL_MIDDLE: Page.Pair = [16, 6];
/** The choices often coincide, so their marks fan out on pins: so many pixels long, radians apart. */
const PIN = { length: 34, fan: 0.48, headShare: 0.17, footRadius: 2 };
/** In pixels: a click this near a pin's head or a level means that one, whatever else is nearer. */
const REACH = { pin: 14, level: 4 };

const chosenOf = ({ choices }: TradeOff): [EpsRule, Place][] =>
  [...choices].flatMap(([rule, place]) => (place ? [[rule, place]] : []));

export type Locate = (point: Page.SpectrumPoint) => Page.Pair;

/** Where to send the run: to this ε if it can end at any, and otherwise to this level. */
export interface Goal {
  eps: number | EpsRule;
  level: number;
}

interface Pin {
  rule: EpsRule;
  place: Place;
  foot: Page.Pair;
  head: Page.Pair;
}

export class TradeOffChart {
  readonly #session: DataSession;
  readonly #place: Locate;
  readonly #lean: number;
  /** What is on the screen, and where, in the chart's own pixels. */
  #shown: { tradeOff: TradeOff; pixelOf: Locate; pins: Pin[] } | undefined;

  /** `lean` is the angle, up from the right, in which there is room for the pins. */
  constructor(session: DataSession, place: Locate, lean: number) {
    this.#lean = lean;
    this.#session = session;
    this.#place = place;
  }

  #curves({ path, levels }: TradeOff): KeyedCurve[] {
    const [exact, ends] = [path.map(this.#place), levels.map(this.#place)];
    return [
      { text: '$z(ε)$', points: exact, color: 'pin-1', symbol: 'line' },
      { text: '', points: path.length > 0 ? [] : ends, color: 'pin-1', symbol: 'line' },
      { text: '$w_l$', points: ends, color: 'pin-1', symbol: 'diamond' },
    ];
  }

  #latest({ levels }: TradeOff): Place | undefined {
    return levels.find(({ level }) => level === latestLevel(this.#session));
  }

  #latestKey(): KeyEntry {
    return { text: 'latest $w_l$', color: this.#session.method, symbol: 'diamond' };
  }

  /** All but the rules. */
  key(tradeOff: TradeOff): KeyEntry[] {
    return keyOf(this.#curves(tradeOff)).concat(this.#latest(tradeOff) ? this.#latestKey() : []);
  }

  static ruleKey(tradeOff: TradeOff): KeyEntry[] {
    return chosenOf(tradeOff).map(([rule]) => RULES[rule]);
  }

  draw(target: Target, scale: number, palette: Palette, tradeOff: TradeOff): void {
    const points = [...tradeOff.path, ...tradeOff.levels]
      .map(this.#place)
      .filter((pair) => pair.every((value) => value > 0 && value < Infinity));
    const frame = drawLogFigure(target, scale, palette, this.#curves(tradeOff), points);
    const pixelOf: Locate = (point) => frame.pixelOf(this.#place(point));
    const pins = chosenOf(tradeOff)
      .sort(([, a], [, b]) => b.eps - a.eps)
      .map(([rule, place], i, all): Pin => {
        const [foot, angle] = [pixelOf(place), this.#lean + PIN.fan * (i - (all.length - 1) / 2)];
        const head: Page.Pair = [
          Math.min(foot[0] + PIN.length * Math.cos(angle), frame.right),
          Math.max(foot[1] - PIN.length * Math.sin(angle), frame.top),
        ];
        return { rule, place, foot, head };
      });
    if (target instanceof HTMLCanvasElement && target.isConnected)
      this.#shown = { tradeOff, pixelOf, pins };

    const surface = surfaceOf(target, scale, palette.get('font'));
    const mark = ({ color, symbol }: KeyEntry, [x, y]: Page.Pair) => {
      if (!Number.isFinite(x + y)) return;
      const at: Page.Pair = [x - SYMBOL_MIDDLE[0], y - SYMBOL_MIDDLE[1]];
      // A halo keeps each mark legible where it crosses a curve.
      for (const [paint, extra] of [['paper', 2] as const, [color, 0.4] as const])
        for (const { path, width } of SYMBOLS[symbol])
          surface.strokeSymbol(path, at, palette.get(paint), 1, width + extra);
    };
    for (const { rule, foot, head } of pins) {
      const color = palette.get(RULES[rule].color);
      const neck = head.map((end, i) => end + PIN.headShare * ((foot[i] ?? 0) - end));
      surface.stroke([MOVE, ...foot, 0, LINE, ...neck, 0], color, 1, 1, []);
      surface.fill([CIRCLE, ...foot, PIN.footRadius], color, 1);
      mark(RULES[rule], head);
    }
    const latest = this.#latest(tradeOff);
    if (latest) mark(this.#latestKey(), pixelOf(latest));
  }

  /** The choice or the level under the pointer, or else the nearest point of the curve. */
  goalAt([x, y]: Page.Pair): Goal | undefined {
    if (!this.#shown) return undefined;
    const { tradeOff, pixelOf, pins } = this.#shown;
    const nearest = (found: (Goal & { at: Page.Pair })[], reach = Infinity) =>
      found
        .map(({ at, ...goal }) => ({ goal, distance: Math.hypot(at[0] - x, at[1] - y) }))
        .filter(({ distance }) => distance < reach)
        .sort((a, b) => a.distance - b.distance)[0]?.goal;
    const heads = pins.map(({ rule, place, head }) => ({
      level: place.level,
      eps: rule,
      at: head,
    }));
    const levels = tradeOff.levels.map((place) => ({ ...place, at: pixelOf(place) }));
    const onPath = tradeOff.path.map((to, i) => {
      const from = tradeOff.path[i - 1] ?? to;
      const [[x0, y0], [x1, y1]] = [pixelOf(from), pixelOf(to)];
      const [dx, dy] = [x1 - x0, y1 - y0];
      const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0;
      const share = Math.min(Math.max(along, 0), 1);
      const eps = from.eps * (to.eps / from.eps) ** share;
      return {
        eps,
        level: levelNear(this.#session, eps),
        at: [x0 + share * dx, y0 + share * dy] as Page.Pair,
      };
    });
    return (
      nearest(heads, REACH.pin) ?? nearest(levels, REACH.level) ?? nearest([...levels, ...onPath])
    );
  }
}
