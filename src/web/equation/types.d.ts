/** @internal */
export namespace Page {
  /** Of z(ε) with no constraint: ‖Az − b‖, √(2φ(z)), and the distance to the true solution. */
  type SpectrumPoint = Record<'eps' | 'misfit' | 'norm' | 'error', number>;

  /** Of an integral equation in standard form. */
  interface Spectrum {
    /** The σᵢ that stand clear of rounding error, from the greatest down, and their ⟨uᵢ, b⟩. */
    singularValues: number[];
    coefficients: number[];
    /** The first of the uᵢ, one after another. */
    directions: Float64Array;
    /** The root mean square of the noise in a coefficient. */
    noiseLevel: number;
    /** How many coefficients come before they sink into the noise. */
    signalLength: number;
    /** As ε falls from σ₁². */
    path: SpectrumPoint[];
    /** What each rule chooses. Without noise none chooses anything. */
    discrepancy: SpectrumPoint | null;
    corner: SpectrumPoint | null;
    crossValidation: SpectrumPoint | null;
  }

  interface KernelPicture {
    /** The least and the greatest value. */
    range: Pair;
    /**
     * For each band but the lowest, the rings around where the kernel is that high or higher. A point
     * is t and s, as shares of their intervals.
     */
    regions: Pair[][][];
  }
}
