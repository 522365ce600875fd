// Thick lines and large labels, for a room.
import type { Page } from '../../shared/engine.ts';
import type { Size } from '../../shared/model/camera.ts';

/** In a lecture the scene is drawn as if its shorter side had so many pixels, and magnified. */
const LECTURE_SIDE = 340;

export const lectureZoom = ({ width, height }: Size): number =>
  Math.max(Math.min(width, height) / LECTURE_SIDE, 1);

/** The same part of the plane, in pixels that are `zoom` times as large. */
export const coarsened = ({ x, y, scale, width, height }: Page.View, zoom: number): Page.View => ({
  x,
  y,
  scale: scale / zoom,
  width: width / zoom,
  height: height / zoom,
});
