/** Keeps a canvas's pixels matched to the screen's, through resizes and changes of screen. */
export class SharpCanvas {
  readonly element: HTMLCanvasElement;
  /** In CSS pixels. */
  width = 0;
  height = 0;

  constructor(element: HTMLCanvasElement, onResize: () => void) {
    this.element = element;
    // Every picture covers its canvas, and an opaque one is cheaper to show.
    element.getContext('2d', { alpha: false });
    new ResizeObserver(([entry]) => {
      this.width = entry?.contentRect.width ?? 0;
      this.height = entry?.contentRect.height ?? 0;
      onResize();
    }).observe(element);

    const watchResolution = () => {
      const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      query.addEventListener('change', watchResolution, { once: true });
      query.addEventListener('change', onResize, { once: true });
    };
    watchResolution();
  }

  /** Calls `paint` with the number of canvas pixels to a CSS pixel, if the canvas is on show. */
  draw(paint: (scale: number) => void): void {
    const scale = devicePixelRatio;
    const [width, height] = [Math.round(this.width * scale), Math.round(this.height * scale)];
    if (width === 0 || height === 0) return;
    // Setting a size clears the canvas, so it waits until the new picture is about to be drawn.
    if (this.element.width !== width) this.element.width = width;
    if (this.element.height !== height) this.element.height = height;
    paint(scale);
  }
}
