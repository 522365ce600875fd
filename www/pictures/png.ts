// The pictures as PNG files.
import { create } from '../shared/ui/dom.ts';
import type { PictureSession } from './context.ts';
import { paint } from '../shared/ui/paint.ts';

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error('The PNG could not be made.')),
    ),
  );
}

/** The main run's, with one pixel for each of its own. */
export function resultPng({ lab }: PictureSession): Promise<Blob> {
  const { pictureData, shots } = lab.showing;
  return pngOf(paint(create('canvas'), { shape: pictureData.shape, pixels: shots[0].pixels }));
}
