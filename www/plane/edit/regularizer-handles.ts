// The handles of a quadratic φ: its centre, and the ends of its axes.
import type { Page, Regularizer } from '../../shared/engine.ts';
import {
  distance,
  dot,
  minus,
  pair,
  perpendicular,
  plus,
  times,
  unit,
} from '../../shared/model/pair.ts';
import { tidyPair } from './handle.ts';
import type { Handle, Tidy } from './handle.ts';

type Pair = Page.Pair;

/** An axis of curvature 1 is drawn so long, as a share of the view's diagonal. */
const UNIT_ARM = 0.13;
/** Dragging makes an arm at most so many times longer or shorter than that. */
const MAX_STRETCH = 8;

/** Q is given to three digits of its least curvature, which keeps it positive definite. */
function regularizerOf({
  center,
  axis: [x, y],
  curvatures: [along, across],
}: Page.Bowl): Regularizer {
  const digits = Math.min(Math.max(2 - Math.floor(Math.log10(Math.min(along, across))), 0), 100);
  const short = (value: number) => Number(value.toFixed(digits)) + 0;
  const mixed = short((along - across) * x * y);
  const q = [
    [short(along * x * x + across * y * y), mixed],
    [mixed, short(along * y * y + across * x * x)],
  ];
  return { kind: 'quadratic', center, q };
}

export class RegularizerHandles {
  /** Where the first axis was last put. Q alone does not say which axis is which, or its sense. */
  #heading: Pair = [1, 0];

  of(
    regularizer: Regularizer | undefined,
    found: Page.Bowl | null,
    frame: Page.Bounds,
    tidy: Tidy,
  ): Handle[] {
    if (!found) return [];
    if (!regularizer) this.#heading = [1, 0];
    const given = regularizer ?? { kind: 'quadratic' };
    const center =
      given.kind === 'formula' ? tidyPair(found.center, tidy) : pair(given.center ?? 0);
    const bowl = { ...this.#headed(found), center };
    const unitArm = UNIT_ARM * distance(...frame);

    const ends = ([0, 1] as const).map((i): Handle => ({
      name: `Axis ${i + 1} of φ`,
      role: 'phi-axis',
      at: plus(
        center,
        times(i ? perpendicular(bowl.axis) : bowl.axis, unitArm / Math.sqrt(bowl.curvatures[i])),
      ),
      armFrom: center,
      moveTo: (to) => {
        const length = distance(to, center) / unitArm;
        if (length === 0) return {};
        const turned = unit(minus(to, center));
        const curvature = Math.min(Math.max(length, 1 / MAX_STRETCH), MAX_STRETCH) ** -2;
        this.#heading = i ? times(perpendicular(turned), -1) : turned;
        const curvatures = bowl.curvatures.with(i, curvature) as Pair;
        return { regularizer: regularizerOf({ center, axis: this.#heading, curvatures }) };
      },
    }));
    const moveTo = (to: Pair) => ({
      regularizer: {
        ...(given.kind === 'formula' ? regularizerOf(bowl) : given),
        center: to,
      } as Regularizer,
    });
    return [...ends, { name: 'Centre of φ', role: 'phi', at: center, moveTo }];
  }

  /** The same bowl, told by the axis that is nearest to the heading. */
  #headed(bowl: Page.Bowl): Page.Bowl {
    const [greatest, least] = bowl.curvatures;
    if (greatest === least) return { ...bowl, axis: this.#heading };
    const isTurned = Math.abs(dot(bowl.axis, this.#heading)) < Math.SQRT1_2;
    const axis = isTurned ? perpendicular(bowl.axis) : bowl.axis;
    return {
      ...bowl,
      axis: times(axis, Math.sign(dot(axis, this.#heading))),
      curvatures: isTurned ? [least, greatest] : [greatest, least],
    };
  }
}
