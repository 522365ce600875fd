/** @internal */
export namespace Page {
  type Shape = Record<'width' | 'height' | 'channels', number>;
  /** Row by row, and channel after channel. White is 4096. */
  type Pixels = Int16Array<ArrayBuffer>;

  interface PictureOutline {
    shape: Shape;
    isBlur: boolean;
    knowsNoise: boolean;
  }

  interface PictureData {
    shape: Shape;
    dataShape: Shape;
    data: Pixels;
    truth: Pixels | null;
    /** These two are 0 if they are not known. */
    truthNorm: number;
    noise: number;
    lipschitz: number;
    /** The value of x that is shown as white. */
    white: number;
  }

  interface Shot {
    /** Its measures are f, the distance to the truth or else the norm, and the residual. */
    progress: Progress;
    /** √(2φ(x)). */
    norm: number;
    /** The norm of the differences between neighbouring pixels. */
    roughness: number;
    /** Whether `stop.discrepancy` would end the run here. */
    isAtDiscrepancy: boolean;
    pixels: Pixels;
  }
}
