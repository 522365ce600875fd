/** @internal */
export namespace Page {
  /** The whole path of a least-squares problem. */
  interface Survey {
    /** As ε falls. The errors are NaN. */
    path: SpectrumPoint[];
    /** The L-curve may have no corner. */
    rules: Record<EpsRule, (SpectrumPoint & { isAtEnd: boolean }) | null>;
    /** The standard deviation of an entry of b, by estimate. */
    noiseLevel: number;
    /** These three are as for a `Spectrum`. */
    singularValues: number[];
    coefficients: number[];
    signalLength: number;
  }

  interface Peak extends Record<'position' | 'width' | 'height' | 'area', number> {
    /** Its first cell, and the one after its last. */
    cells: Pair;
  }

  /** z(ε) of a measurement. */
  interface Answer {
    eps: number;
    x: Float64Array;
    t: Float64Array;
    /** For each row in use, with s rising. The residuals are over their deviations. */
    s: Float64Array;
    fit: Float64Array;
    residuals: Float64Array;
    background: number[];
    peaks: Peak[];
    area: number;
    /** On the grid's own scale, if x is a distribution. */
    mean: number | null;
    /** At the first cell, and at the last. */
    piles: [boolean, boolean];
    hasLongRuns: boolean;
  }
}
