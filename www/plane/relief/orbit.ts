// Where the eye is, as the user turns, tilts and zooms.
import type { Page } from '../../shared/engine.ts';
import { DEFAULT_SETTINGS, POSE_LIMITS } from '../../shared/model/settings.ts';
import type { Pose, Settings } from '../../shared/model/settings.ts';

const DEGREES_PER_PIXEL = 0.375;
/** A change of the settings redraws the whole page, so a gesture is saved once it rests this many ms. */
const REST = 150;

export class Orbit {
  readonly #settings: Settings;
  readonly #redraw: () => void;
  #unsaved: Pose | undefined;
  #timer: number | undefined;

  constructor(settings: Settings, redraw: () => void) {
    [this.#settings, this.#redraw] = [settings, redraw];
    for (const type of ['pointerup', 'keyup']) addEventListener(type, () => this.#save());
  }

  get pose(): Pose {
    return this.#unsaved ?? this.#settings.values.reliefCamera;
  }

  /** The relief follows a pointer that goes from one pixel to another, and grows by `factor`. */
  move(from: Page.Pair, to: Page.Pair, factor = 1): void {
    const [turn, tilt, zoom] = this.pose;
    const turned = turn - DEGREES_PER_PIXEL * (to[0] - from[0]);
    const wanted = [
      turned - 360 * Math.round(turned / 360),
      tilt - DEGREES_PER_PIXEL * (to[1] - from[1]),
      zoom * factor,
    ];
    this.#unsaved = POSE_LIMITS.map(([least, most], i) =>
      Math.min(Math.max(wanted[i] ?? 0, least), most),
    ) as Pose;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#save(), REST);
    this.#redraw();
  }

  reset(): void {
    this.#unsaved = DEFAULT_SETTINGS.reliefCamera;
    this.#save();
  }

  #save(): void {
    const pose = this.#unsaved?.map((value) => Number(value.toFixed(3)));
    this.#unsaved = undefined;
    if (pose) this.#settings.set({ reliefCamera: pose as Pose });
  }
}
