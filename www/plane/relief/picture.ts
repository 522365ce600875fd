// Puts the relief together, and works out again only the stages whose inputs have changed.
import type { Size } from '../../shared/model/camera.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { create } from '../../shared/ui/dom.ts';
import { contextOf } from '../../shared/ui/surface.ts';
import { landscapeEps, showsDiscs, showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';
import { drawFloor, drawLandmarks, drawRuler, landmarksOn } from './backdrop.ts';
import type { Landmarks } from './backdrop.ts';
import { drawClouds, drawForeground, motionOn } from './foreground.ts';
import type { Motion } from './foreground.ts';
import { HeightScale } from './height-scale.ts';
import { Landscape } from './landscape.ts';
import { Painter } from './painter.ts';
import { unpack } from './points.ts';
import { Projection } from './projection.ts';
import type { Shot } from './projection.ts';
import type { Renderer } from './renderer.ts';
import { Terrain } from './terrain.ts';

/** Keeps a result for as long as its inputs stay the same. */
class Stage<Result> {
  #last: { inputs: unknown[]; result: Result } | undefined;

  get(inputs: unknown[], make: () => Result): Result {
    if (!this.#last?.inputs.every((input, i) => Object.is(input, inputs[i])))
      this.#last = { inputs, result: make() };
    return this.#last.result;
  }
}

export interface Look {
  shot: Shot;
  /** The picture's size, and the canvas's pixels to one of its own. */
  size: Size;
  scale: number;
  palette: Palette;
  blend: number;
}

export class Picture {
  readonly #context: PlaneContext;
  readonly #terrain = new Stage<[Terrain, HeightScale]>();
  readonly #landscape = new Stage<[Landscape, Landmarks]>();
  readonly #motion = new Stage<Motion>();
  readonly #backdrop = new Stage<object>();
  readonly #whole = new Stage<void>();
  readonly #backdropCanvas = create('canvas');

  constructor(context: PlaneContext) {
    this.#context = context;
    this.#backdropCanvas.getContext('2d', { alpha: false });
  }

  /** The landscape on show. */
  survey(): [Landscape, Landmarks] {
    const { session } = this.#context;
    const { objective, set, regularizer } = session.scenario;
    const cutBy = session.facts.isBounded ? '' : String(session.facts.start);
    const [terrain, scale] = this.#terrain.get([objective, set, regularizer, cutBy], () => {
      const terrain = new Terrain(session);
      return [terrain, new HeightScale(terrain)];
    });
    const eps = landscapeEps(this.#context);
    return this.#landscape.get([terrain, eps], () => {
      const landscape = new Landscape(session.lab, terrain, scale, eps);
      return [landscape, landmarksOn(landscape, session)];
    });
  }

  /** `annotate` adds to the finished picture. */
  draw(
    canvas: HTMLCanvasElement,
    renderer: Renderer,
    { shot, size, scale, palette, blend }: Look,
    annotate?: (painter: Painter) => void,
  ): void {
    const context = this.#context;
    const { session, pointing } = context;
    const [landscape, landmarks] = this.survey();
    const projection = new Projection(shot, size);
    const painterOn = (target: HTMLCanvasElement) =>
      new Painter(target, scale, landscape, projection, palette);
    const cover = (target: HTMLCanvasElement, image: HTMLCanvasElement) =>
      Object.assign(contextOf(target), { globalAlpha: 1 }).drawImage(
        image,
        0,
        0,
        target.width / scale,
        target.height / scale,
      );

    const view = JSON.stringify([shot, size, scale, palette.get('paper')]);
    const backdrop = this.#backdrop.get([landscape, renderer, view], () => {
      const target = this.#backdropCanvas;
      if (target.width !== canvas.width) target.width = canvas.width;
      if (target.height !== canvas.height) target.height = canvas.height;
      renderer.render(landscape, projection, scale, palette);
      const painter = painterOn(target);
      drawFloor(painter);
      cover(target, renderer.canvas);
      drawLandmarks(painter, landmarks);
      drawRuler(painter);
      return painter;
    });

    const { passes, iterations } = session.lab.progress();
    // While the runs are being sought, the main one may stand still as the others catch up.
    const position = context.playback.isSeeking ? {} : `${passes} ${iterations}`;
    const shown = [showsRuns(context), showsDiscs(context)];
    const motion = this.#motion.get([landscape, session.work, position, ...shown], () =>
      motionOn(landscape, context),
    );
    const pointed = showsRuns(context) ? pointing.current?.x : undefined;
    // A painter takes the names of colours, and looks them up itself.
    const held = showsRuns(context) ? undefined : context.overlay.clouds?.({ get: (name) => name });
    this.#whole.get([canvas, backdrop, motion, blend, JSON.stringify([pointed, held])], () => {
      const painter = painterOn(canvas);
      cover(canvas, this.#backdropCanvas);
      if (held) drawClouds(painter, held, unpack(session.lab.reliefTarget(landscape.eps))[0]);
      drawForeground(painter, landmarks, motion, blend, pointed);
      annotate?.(painter);
    });
  }
}
