// The relief on the page: its canvas, its entrance, and its place in a figure. Loaded when first shown.
import type { Page } from '../../shared/engine.ts';
import type { Size } from '../../shared/model/camera.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { LINE_HEIGHT } from '../../shared/share/lettering.ts';
import { byId, create } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import { SharpCanvas } from '../../shared/ui/sharp-canvas.ts';
import type { PlaneContext, ReliefView } from '../context.ts';
import { mountGestures } from '../scene/gestures.ts';
import { lectureZoom } from '../scene/lecture-zoom.ts';
import { Heading, sentencesOn } from './heading.ts';
import { Orbit } from './orbit.ts';
import { Picture } from './picture.ts';
import { between, shotOf } from './projection.ts';
import type { Shot } from './projection.ts';
import { Renderer } from './renderer.ts';
import './relief.css';

const TILT_MILLISECONDS = 900;
const NO_WEBGL =
  'The relief needs WebGL 2, which this browser is not providing, so the scene stays flat.';

export class Relief implements ReliefView {
  readonly orbit: Orbit;
  readonly #context: PlaneContext;
  readonly #canvas: SharpCanvas;
  readonly #heading: Heading;
  readonly #flat = byId('scene');
  readonly #flatSize: Size;
  /** These two exist only while the relief is on show. */
  #picture: Picture | undefined;
  #renderer: Renderer | undefined;
  /** The flat scene's view, and when the tilt away from it began. */
  #entrance: { view: Page.View; time?: number } | undefined;
  #isFrameRequested = false;

  constructor(context: PlaneContext, isEmbedded: boolean) {
    this.#context = context;
    this.#flatSize = context.camera.size;
    const element = create('canvas', {
      id: 'relief',
      role: 'img',
      hidden: '',
      tabindex: '0',
      'aria-label': 'The iterates on the surface. Shift with an arrow key turns and tilts it.',
      'aria-describedby': 'relief-height description',
    });
    const redraw = () => this.#requestFrame();
    this.#canvas = new SharpCanvas(element, redraw);
    this.#heading = new Heading(context);
    this.orbit = new Orbit(context.settings, redraw);
    this.#heading.element.hidden = true;
    this.#flat.after(element, this.#heading.element);
    mountGestures(element, this.orbit, isEmbedded);
    context.settings.watch(() => this.#switch(context.settings.values.relief));
    context.playback.frame.listen(() => this.#draw());
  }

  drawFigure(canvas: HTMLCanvasElement, scale: number, size: Size, palette: Palette): void {
    const [picture, renderer] = [this.#picture, this.#liveRenderer()];
    if (!picture || !renderer) throw new Error(NO_WEBGL);
    const look = { shot: this.#shot(picture, size), size, scale, palette, blend: 1 };
    picture.draw(canvas, renderer, look, ({ lettering, landscape }) =>
      sentencesOn(landscape).forEach((sentence, line) =>
        lettering.writeLabel(sentence, 10, (line + 1) * LINE_HEIGHT, 'ink'),
      ),
    );
  }

  #switch(isWanted: boolean): void {
    const isOn = isWanted && this.#liveRenderer() !== undefined;
    const [shown, hidden] = isOn
      ? [this.#canvas.element, this.#flat]
      : [this.#flat, this.#canvas.element];
    if (hidden.hidden) return;
    const isStill = matchMedia('(prefers-reduced-motion: reduce)').matches;
    const { view } = this.#context.camera;
    this.#entrance = isOn && !isStill && view.width > 0 ? { view } : undefined;
    this.#picture = isOn ? new Picture(this.#context) : undefined;
    if (!isOn) {
      this.#renderer?.dispose();
      this.#renderer = undefined;
    }
    // A hidden canvas has no size, and the Edit panel still measures by the flat camera.
    this.#context.camera.size = isOn ? this.#canvas : this.#flatSize;
    const hadFocus = document.activeElement === hidden;
    [shown.hidden, hidden.hidden, this.#heading.element.hidden] = [false, true, !isOn];
    byId('app').classList.toggle('in-relief', isOn);
    if (hadFocus) shown.focus();
  }

  /** Replaces a lost context. If none is to be had, says so and turns the relief off. */
  #liveRenderer(): Renderer | undefined {
    if (this.#renderer && !this.#renderer.isLost) return this.#renderer;
    this.#renderer = Renderer.create();
    this.#renderer?.canvas.addEventListener('webglcontextlost', () => this.#requestFrame());
    if (!this.#renderer) {
      notify(NO_WEBGL);
      this.#context.settings.set({ relief: false });
    }
    return this.#renderer;
  }

  /** A frame for the relief alone: the charts do not change as it turns. */
  #requestFrame(): void {
    if (this.#isFrameRequested || this.#context.playback.isBusy) return;
    this.#isFrameRequested = true;
    requestAnimationFrame(() => {
      this.#isFrameRequested = false;
      this.#draw();
    });
  }

  #shot(picture: Picture, size: Size): Shot {
    const [, { goal }] = picture.survey();
    return shotOf(this.orbit.pose, size, goal[0]);
  }

  /** The shot on the way from the flat scene's view to `shot`. */
  #entering(picture: Picture, shot: Shot, zoom: number): Shot {
    if (!this.#entrance) return shot;
    const { view } = this.#entrance;
    const [{ terrain }] = picture.survey();
    const part =
      (performance.now() - (this.#entrance.time ??= performance.now())) / TILT_MILLISECONDS;
    const scale = (view.scale * terrain.ground.radius) / zoom;
    if (part >= 1) {
      this.#entrance = undefined;
      return shot;
    }
    this.#requestFrame();
    // From a deep zoom, from afar or from beside the surface, it only tilts.
    const place = terrain.placeOf([view.x, view.y]);
    const isNear = Math.abs(Math.log(scale / shot.scale)) < 2 && Math.hypot(...place) < 2;
    const flat: Partial<Shot> = isNear ? { scale, target: [...place, 0] } : {};
    return between({ ...shot, ...flat, turn: 0, tilt: 0 }, shot, part * part * (3 - 2 * part));
  }

  #draw(): void {
    const picture = this.#picture;
    const renderer = picture && this.#liveRenderer();
    if (!picture || !renderer) return;
    const { element, width, height } = this.#canvas;
    const { palette, playback, settings } = this.#context;
    this.#heading.show(picture.survey()[0]);
    this.#canvas.draw((pixelRatio) => {
      // Lines and labels grow with the picture, for a projector.
      const zoom = settings.values.lecture
        ? 0.9 * lectureZoom(this.#canvas)
        : Math.min(Math.max(Math.min(width, height) / 500, 0.9), 1.5);
      const size = { width: width / zoom, height: height / zoom };
      const shot = this.#entering(picture, this.#shot(picture, size), zoom);
      const look = { shot, size, scale: pixelRatio * zoom, palette, blend: playback.blend };
      picture.draw(element, renderer, look);
      const [{ terrain, scale }] = picture.survey();
      const { center, radius } = terrain.ground;
      element.dataset.top = String(scale.top);
      element.dataset.view = JSON.stringify({
        ...shot,
        scale: shot.scale * zoom,
        center,
        radius,
      });
    });
  }
}
