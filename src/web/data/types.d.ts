/** @internal */
export namespace Page {
  /** A scenario without its objective. */
  type RunSpec = Omit<Scenario, 'objective'>;
  /** What the rest of a scenario depends on in its objective. */
  interface Outline {
    dim: number;
    /** Those of its matrix. */
    rows?: number;
    lipschitz: number;
    isLeastSquares: boolean;
    knowsNoise?: boolean;
    /** Whether f is neither least squares nor a quadratic. */
    isOpaque?: boolean;
    picture?: PictureOutline;
  }
  type DataGoal = Goal | 'nextLevel' | 'discrepancy';
  /** A convergence chart's curves, for `pageCurves` alone. */
  type Traces = object;

  /** What the page knows of a table's scale. */
  interface PathHints {
    /** L/κ, or its like for standardised columns. */
    naturalEps: number;
    /** f where Ax is the mean of b, if an intercept is all but free. */
    valueAtMean?: number;
    /** About how many numbers a pass touches. */
    cost: number;
  }
  interface PathPoint {
    eps: number;
    x: Float64Array;
  }
  interface PathEnd {
    /** x*ₙ, if that was found. */
    limit?: Float64Array;
    /** Whether the path should have begun at a larger ε than a scenario can ask for. */
    beginsLate?: boolean;
  }

  /** Where something is in a text, in code points. */
  type Place = Record<'from' | 'to', number>;
  /** The sum of the terms, each a column and its factor, is at most `limit`, or equal to it. */
  interface Constraint {
    terms: Pair[];
    limit: number;
    isEquality: boolean;
    /** As it was typed, with a column's name in place of `all`. */
    text: string;
    place: Place;
  }
  type TypedConstraints = { Ok: Constraint[] } | { Err: { place: Place; message: string } };

  /** An entry of x is `unit` times the function's value. The rest are of the true function. */
  type Sizes = Record<'unit' | 'peak' | 'norm' | 'mass', number> & {
    /** The misfit at which the discrepancy principle stops; 0 without noise. */
    discrepancy: number;
  };

  /** A curve holds x and y in turn, and is empty if the problem has no such thing. */
  interface ObjectiveData {
    lipschitz: number;
    /** The norm of the noise in b, or 0. */
    noise: number;
    truth: Float64Array;
    data: Float64Array;
  }

  interface Snapshot {
    /** Its measures are f, a distance or else the norm, and the residual. */
    progress: Progress;
    compared: State[];
    levelSpan: Pair;
    knownLength: number;
    levels: Level[];
    discrepancyLevel: number | null;
    /** Whether x*ₙ is known. Unless the true x is, distances are then to x*ₙ. */
    hasGoal: boolean;
    traces: [Traces, Traces, Traces];
    /** For the main run and each compared one: the point, and the curves of it and of Ax. */
    iterates: Record<'x' | 'curve' | 'fit', Float64Array>[];
  }
}
