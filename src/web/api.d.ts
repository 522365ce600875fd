export type Vector = readonly number[] | Float64Array;

/** Row-major data; or with the two lists of indices, counted from 0, the entries that are not zero. */
export interface MatrixData {
  rows: number;
  cols: number;
  data: Vector;
  rowIndices?: Vector | Uint32Array;
  colIndices?: Vector | Uint32Array;
  /** They have no bearing on a run. */
  columnNames?: string[];
  rowNames?: string[];
  bName?: string;
  weights?: Vector;
}

/** An array of rows, or data. One that is mostly zeros is stored sparse in either case. */
export type Matrix = readonly Vector[] | MatrixData;

export type Objective =
  /** ½‖Ax − b‖². */
  | { kind: 'leastSquares'; a: Matrix; b: Vector }
  /** ½xᵀQx + cᵀx, with Q symmetric and positive semidefinite. */
  | { kind: 'quadratic'; q: Matrix; c: Vector }
  /** Σ ln(1 + exp(uᵢ)) − bᵢuᵢ, with u = Ax. The labels b are 0 and 1, or −1 and 1. */
  | { kind: 'logistic'; a: Matrix; b: Vector }
  /** Σ of ½r² up to |r| = `threshold`, and of a straight line beyond, with r = Ax − b. */
  | { kind: 'huber'; a: Matrix; b: Vector; threshold: number }
  /** ⟨c, x⟩. */
  | { kind: 'linear'; c: Vector }
  /** A formula in x and y, or in x1 to x100. */
  | { kind: 'formula'; text: string }
  /** For programs only. Without `lipschitz`, that of the gradient is estimated from samples. */
  | {
      kind: 'custom';
      dim: number;
      value: (x: Float64Array) => number;
      gradient: (x: Float64Array) => ArrayLike<number>;
      lipschitz?: number;
    }
  /** Least squares in n unknowns. `noise` is relative to the data; by default 0, with seed 1. */
  | { kind: 'integralEquation'; name: Equation; n: number; noise?: number; seed?: number }
  | Measurement
  /** ½‖Ax − b‖², where A convolves with `psf`. With an `open` border, x is larger than b by its sides less 1. */
  | {
      kind: 'blur';
      width: number;
      height: number;
      psf: Matrix;
      b: Vector;
      border?: 'mirror' | 'zero' | 'wrap' | 'open';
    }
  /** ½‖Ax − b‖², where A sums along parallel rays. The angles are in radians. */
  | {
      kind: 'tomography';
      size: number;
      angles: Vector;
      rays: number;
      b: Vector;
      /** The ray through the axis of rotation. Default: the middle one. */
      axis?: number;
      /** What the page has estimated. It has no bearing on a run. */
      about?: object;
    }
  /** One of those two, with b made from a picture. `noise` is as for an integral equation. */
  | {
      kind: 'imaging';
      picture: Drawing | Photograph;
      through: Device;
      /** For a photograph that `isBlurred`: x is light, the border is open, and `noise` is the deviation of a pixel. */
      camera?: boolean;
      noise?: number;
      seed?: number;
    };

/** What a unit of x at t adds to the reading at s. */
export type MeasurementKernel =
  /** K(s, t), such as `exp(-s/t)`. */
  | { kind: 'formula'; text: string }
  /** x is the derivative of b. */
  | { kind: 'derivative' }
  /** b is the projection of something round, whose density at the radius t is x. */
  | { kind: 'abel' }
  /** R(s − t), with straight lines between these samples, and 0 outside them. */
  | { kind: 'response'; s: Vector; values: Vector }
  /** s is in hertz, and x is the distribution of relaxation times. */
  | { kind: 'impedance' };

/** ½‖Ax − b‖², for readings `b` taken at `s`, in any order. x holds a function's values on a grid. */
export interface Measurement {
  kind: 'measurement';
  kernel: MeasurementKernel;
  s: Vector;
  b: Vector;
  /** For an impedance, whose real part is `b`. */
  imaginary?: Vector;
  /** n cells of equal width: in t, or in ln t. */
  grid: { from: number; to: number; n: number; scale?: 'linear' | 'log' };
  /** They divide the rows. */
  deviations?: Vector | number;
  /** Formulas in s, whose coefficients are free. */
  background?: readonly string[];
  /** Ranges of s, ends included, whose readings do not count. */
  leftOut?: readonly (readonly [number, number])[];
  /** The page's names and further signals. It has no bearing on a run. */
  about?: object;
}

export type PictureName = 'blank' | 'face' | 'head' | 'coast' | 'chart';

/** Lengths are thousandths of the picture's width. `points` holds x and y in turn, from the top left. */
export interface Stroke {
  shade: number;
  width: number;
  points: readonly number[];
}

export interface Drawing {
  name: PictureName;
  size: number;
  strokes?: readonly Stroke[];
}

export interface Photograph {
  width: number;
  height: number;
  channels: 1 | 3;
  /** In Base64, a byte for each channel of each pixel in turn. */
  pixels: string;
  /** With this, each has two bytes, the low one first, and this value is white. */
  white?: number;
  /** Where the page took it from. It has no bearing on a run. */
  about?: object;
  /** Whether it is b itself, and not the picture that b is made from. */
  isBlurred?: boolean;
}

/** Lengths are in pixels, and angles in degrees. */
export type Device =
  | { kind: 'gaussian'; deviation: number }
  | { kind: 'disc'; radius: number }
  | { kind: 'motion'; length: number; angle?: number }
  | { kind: 'psf'; psf: Matrix }
  | { kind: 'scan'; angles: number; range?: number };

export interface BlurGuess {
  /** Left out if the picture is sharp, or no simple blur explains it. */
  through?: Device;
  /** The standard deviation of a pixel. */
  noise: number;
  /** Whether it shows no sign of a blur. */
  isSharp: boolean;
}

export type Equation = 'shaw' | 'phillips' | 'deriv2' | 'baart' | 'gravity' | 'foxgood';

/** One for each variable, or one for all. `null` is no bound. */
export type Bounds = readonly (number | null)[] | Float64Array | number | null;

/** A row of `a` and an entry of `b` for each constraint. */
export interface LinearConstraints {
  a: Matrix;
  b: Vector;
}

export type FeasibleSet =
  | { kind: 'whole' }
  | { kind: 'orthant' }
  | { kind: 'box'; lower: Bounds; upper: Bounds }
  | { kind: 'ball'; center: Vector | number; radius: number }
  | { kind: 'l1Ball'; center: Vector | number; radius: number }
  | { kind: 'simplex'; sum: number }
  /** Ax = b, Ax ≤ b and bounds, in any number of variables. Each part may be left out. */
  | {
      kind: 'polyhedron';
      equalities?: LinearConstraints;
      inequalities?: LinearConstraints;
      lower?: Bounds;
      upper?: Bounds;
    }
  /** Convex, in the plane. */
  | { kind: 'polygon'; vertices: readonly Vector[] }
  /** In the plane; `angle` is in radians, anticlockwise. */
  | { kind: 'ellipse'; center: Vector; radii: Vector; angle?: number }
  /** Ax ≤ b, in the plane. */
  | { kind: 'halfplanes'; a: Matrix; b: Vector };

/** A strongly convex φ, of u = x − `center`. One number can stand for a whole vector. */
export type Regularizer =
  /** ½uᵀQu, where Q is `q`, the diagonal `weights`, or the identity. `standardised` labels weights that are the sizes of A’s columns. */
  | {
      kind: 'quadratic';
      center?: Vector | number;
      weights?: Vector | number;
      q?: Matrix;
      standardised?: boolean;
    }
  /** ½‖u‖² + ½`length`²Σ(uᵢ₊₁ − uᵢ)². With `edge`, differences above it cost far less. With `order` 2, the sum is `length`⁴ times that of second differences. */
  | { kind: 'smooth'; length: number; order?: 1 | 2; edge?: number; center?: Vector | number }
  /** A formula in x and y. */
  | { kind: 'formula'; text: string };

export type Method =
  | 'gprm'
  | 'cgrm'
  | 'gpm'
  | 'cgm'
  | 'irgp'
  | 'ircg'
  | 'accelerated'
  | 'pairwise'
  | 'exact'
  | 'typed';

/** Formulas, which may name `L` and the parameters. */
export interface Schedule {
  /** For `gprm`, `cgrm` and `pairwise`, in l from 1: by default eps0*nu^l. For `typed`, in k from 0: by default 0. */
  eps?: string;
  /** For the first three, in l and eps. Default: eps^(1+sigma). */
  delta?: string;
  /** For `typed`, in k. By default 1/L and 0. */
  step?: string;
  momentum?: string;
}

export interface Params {
  /** ε₀ > 0. Default 1, or L/κ for `accelerated` and `exact`. */
  eps0?: number;
  /** ν in (0, 1): ε_l = ε₀νˡ. Default 0.5, or 0.1 for `accelerated` and `exact`. */
  nu?: number;
  /** σ in (0, 1]: δ_l = ε_l^(1+σ). Default 0.5, or 1 for `accelerated`. */
  sigma?: number;
  /** β in (0, 1), the Armijo rule's share of the decrease. Default 0.5. */
  beta?: number;
  /** θ in (0, 1), the Armijo rule's backtracking factor. Default 0.5. */
  theta?: number;
  /** If given, δ_l = deltaRatio·ε_l. That breaks δ_l/ε_l → 0, so the run need not reach x*ₙ. */
  deltaRatio?: number;
  /** For `gpm` and `cgm`: in (0, 2/L). Default 1/L. */
  step?: number;
  /** For `irgp` and `ircg`: τ in (0, 0.5), ε_k = (k+1)^(−τ). Default 0.25. */
  tau?: number;
}

export type EpsRule = 'auto' | 'gcv' | 'corner' | 'discrepancy';

export interface Stop {
  /** End at z(ε) for exactly this ε, or for least squares the one that a rule chooses. */
  eps?: number | EpsRule;
  /** End after the first level with ε_l ≤ this. */
  finalEps?: number;
  /** End as `settled` once ‖x − x*ₙ‖/‖x*ₙ‖ is at most this, by an estimate that can be trusted. */
  tolerance?: number;
  /** For least squares: end after the first level, or single-level iteration, with ‖Ax − b‖ ≤ this. */
  misfit?: number;
  /** For `imaging` and `integralEquation`: end in the same way once ‖Ax − b‖ is within 1.01 times the noise. */
  discrepancy?: boolean;
  /** End after this many inner iterations. */
  maxIterations?: number;
}

export interface Scenario {
  version?: number;
  objective: Objective;
  set: FeasibleSet;
  /** x*ₙ is the minimiser of f with the least φ. Default: ½‖x‖². */
  regularizer?: Regularizer;
  /** Projected onto the set. Default: the origin. The others are a sine wave and a drawing. */
  start?:
    | Vector
    | { cycles: number; amplitude: number }
    | { picture: PictureName | 'data'; strokes?: readonly Stroke[] };
  /** Default `gprm`. */
  method?: Method;
  params?: Params;
  schedule?: Schedule;
  stop?: Stop;
  /** What the page was showing when it saved this. It has no bearing on the run. */
  page?: object;
}

/** One pass of the paper's Step 2. */
export interface StepRecord {
  /** `inner`: x moved. `level`: the stop test passed, and x is w_l. */
  kind: 'inner' | 'level';
  /** The point after this pass. */
  x: number[];
  /** The projected point or the vertex. */
  y: number[];
  /** l, counted from 1; 0 for a single-level method. */
  level: number;
  /** The ε of this pass; 0 for `gpm` and `cgm`. */
  eps: number;
  /** δ_l; 0 for a single-level method. */
  delta: number;
  /** ‖y − x‖ or the gap μ. */
  residual: number;
  /** On an inner pass: the factor on y − x, or for `gpm` and `irgp` the step size λ. */
  step?: number;
  /** On an inner pass of a two-level method: the Armijo exponent m. */
  backtracks?: number;
  /** On a level pass: the bound on ‖w_l − z(ε_l)‖; an estimate if f or φ is a non-quadratic formula. */
  radius?: number;
}

export type Status =
  'running' | 'done' | 'settled' | 'precisionLimit' | 'iterationLimit' | 'diverged' | 'failed';

export interface State {
  status: Status;
  /** Once the run has ended: the cause, in words. */
  reason?: string;
  x: number[];
  /** f(x). */
  value: number;
  /** The level of the pass that gave x (1 at the start); 0 for a single-level method. */
  level: number;
  eps: number;
  /** Inner passes so far. */
  iterations: number;
  /** Gradients and Hessian-vector products so far. */
  gradients: number;
  /** With a `tolerance`: ‖x − x*ₙ‖/‖x*ₙ‖ at the latest w_l, by estimate, once that can be trusted. */
  estimate?: number;
  /** For `exact`: the rank of f's matrix. */
  rank?: number;
  /** For `exact`: whether some columns are too near dependence to tell. */
  rankInDoubt?: boolean;
  /** For `exact`: the condition number of the independent columns at unit length, by estimate. */
  condition?: number;
  /** For `exact`: whether f has only one minimiser on the set, once that is known. */
  unique?: boolean;
  /** If a rule has chosen ε: the standard deviation of an entry of b, after weighting, by estimate. */
  noise?: number;
  /** For a measurement: the middle of each cell, and the coefficients of the background. */
  t?: number[];
  background?: number[];
  /** How the input was taken, such as that the start was projected onto the set. */
  notes: string[];
}

export interface RegularizationPath {
  /** z(ε) for each ε asked for. */
  points: [number, number][];
  /** x*ₙ, or `null` if f has no minimiser on the set. */
  minNorm: [number, number] | null;
  fStar: number | null;
  /** No point, one, the ends of a segment, or a convex polygon; cut off far out if unbounded. */
  solutionSet: [number, number][];
  /** For least squares: ‖Az(ε) − b‖, and with a quadratic φ the degrees of freedom, for each ε. */
  misfits?: number[];
  freedom?: number[];
}

/** What `regularizationPath` gives beyond the plane. x*ₙ and f* are left out unless they are reliable. */
export interface Path extends Pick<RegularizationPath, 'misfits' | 'freedom'> {
  points: number[][];
  minNorm?: number[];
  fStar?: number;
}

/** An end that nothing limits is infinite. */
export interface Range {
  least: number;
  greatest: number;
}

/** How a table is laid out. What is left out is worked out from the file. */
export interface Layout {
  separator?: 'comma' | 'semicolon' | 'tab' | 'bar' | 'blank' | 'none';
  /** Whether the first row names the columns. */
  header?: boolean;
  /** The column, counted from 1, that names the rows; 0 for none. */
  labelColumn?: number;
  decimalComma?: boolean;
}

/** `indicators` makes a column of A for each value, with 1 in the rows that have that value. */
export type Role = 'a' | 'b' | 'weights' | 'labels' | 'indicators' | 'ignored';

/** How to take a file. What is left out is worked out from it. */
export interface Choices extends Layout {
  /** The lines of the data, counted from 1. For Matrix Market they are rows. */
  firstLine?: number;
  lastLine?: number;
  /** Whether a row that lacks a value is left out, instead of being an error. */
  dropIncomplete?: boolean;
  /** Whether every row that cannot be read is left out, such as one with `ND` for a number. */
  dropUnreadable?: boolean;
  /** In a file of several tables, the name of the one to read. */
  table?: string;
  /** A column is its number, counted from 1, or its name. Later entries overrule earlier ones. */
  columns?: readonly { column: number | string; role: Role }[];
  /** In a file of several variables, the one to read. Default: the only one, or A. */
  variable?: string;
  /** Whether A gains a last column of ones. Indicators then leave out their first value. */
  intercept?: boolean;
  /** Whether the result has a `regularizer`. */
  standardise?: boolean;
}

/** It can be passed as a scenario's matrix. Only a large sparse matrix has the lists of indices. */
export interface MatrixFile extends MatrixData {
  data: Float64Array;
  rowIndices?: Uint32Array;
  colIndices?: Uint32Array;
  /** What was skipped or assumed. */
  notes: string[];
  /** How a table was taken. */
  layout?: Required<Layout>;
  /** The column that was chosen as b, and its name. */
  b?: Float64Array;
  bName?: string;
  /** Each row of `data` and `b` has been multiplied by the root of its weight. */
  weights?: Float64Array;
  /** The places, counted from 0, that the incomplete rows had among all the rows of data. */
  droppedRows?: Uint32Array;
  /** For a scenario: it picks the answer of least norm in standardised columns, in the original units. */
  regularizer?: { kind: 'quadratic'; weights: number[] };
}

/** Later releases may add to these. */
export type ErrorCode =
  | 'invalid'
  | 'missing'
  | 'unknownField'
  | 'syntax'
  | 'tooLarge'
  | 'newerVersion'
  | 'needsPlane'
  | 'needsBoundedSet'
  | 'needsStructure'
  | 'emptySet'
  | 'notConvex'
  | 'outOfMemory';

/** What bad input throws. */
export interface InputError extends Error {
  /** The kind of fault, for a program to act on. The words of a message may change. */
  code: ErrorCode;
  /** The path of the field at fault, such as `params.nu`. */
  field: string;
  /** For a formula: the character at fault, counted from 0. */
  position?: number;
  /** For a file: the line and the cell at fault, counted from 1. */
  line?: number;
  column?: number;
}
