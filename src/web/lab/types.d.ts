/** @internal The page's own types. They may change in any release. */
export namespace Page {
  type Pair = [number, number];
  /** The lower left and the upper right corner. */
  type Bounds = [Pair, Pair];
  type Measure = 'gap' | 'distance' | 'residual';
  type Measures = [gap: number, distance: number, residual: number];
  type Effort = 'iterations' | 'gradients';
  type Goal =
    { pass: number } | { levelEnd: number } | { iteration: { count: number; idleLevels: number } };

  /** The centre, the pixels to a unit of the plane, and the size in CSS pixels. */
  interface View {
    x: number;
    y: number;
    scale: number;
    width: number;
    height: number;
  }

  /**
   * Four numbers for each piece: its kind, x, y and a radius. The kinds are 0 for a move, 1 for a
   * line, 2 for a line back to the last move, and 3 for a circle. It may be a view of the module's
   * memory, valid only during the call.
   */
  type Path = Float64Array | readonly number[];
  /** The left end of a text's baseline, or a point halfway up it. */
  type Anchor = 'baseline' | 'left' | 'center' | 'right';

  /** What the engine can draw on besides a canvas. Lengths are CSS pixels. */
  interface Surface {
    readonly width: number;
    readonly height: number;
    stroke(path: Path, color: string, opacity: number, width: number, dash: Iterable<number>): void;
    fill(path: Path, color: string, opacity: number): void;
    setFont(size: number, isItalic: boolean): void;
    /** Fills the text or, given the width of an `outline`, strokes it. */
    write(
      text: string,
      x: number,
      y: number,
      anchor: Anchor,
      color: string,
      opacity: number,
      outline: number,
    ): void;
    textWidth(text: string): number;
  }

  type Target = HTMLCanvasElement | Surface;

  interface Look {
    theme: Record<'font' | 'paper' | 'ink' | 'muted' | 'set' | 'solution' | 'warning', string>;
    colors: {
      main: string;
      compared: string[];
      /** For the plain and the two-level runs from many starts. */
      manyStarts: [string, string];
      /** Written beside the main run and the compared ones, and beside those plain runs. */
      names?: string[];
      manyStartsNames?: (string | undefined)[];
    };
  }

  interface SceneOptions extends Look {
    view: View;
    /** How far the latest pass has been played out, from 0 to 1. */
    blend: number;
    purpose: 'screen' | 'thumbnail' | 'export';
    showsAnatomy: boolean;
    /** Whether each w_l has its disc that must hold z(ε_l). */
    showsDiscs: boolean;
    /** The contours and the shade are those of φ_ε for this ε; 0 means f. */
    landscapeEps: number;
    /** With this, z(ε) is shown in place of the runs. */
    held?: Held | undefined;
  }

  interface Held {
    /** Of the disc about z(ε) that holds the cloud of dots. */
    radius: number;
    clouds: Cloud[];
  }

  interface Cloud {
    points: Pair[];
    color: string;
    /** Crosses, not dots. */
    isCrossed: boolean;
    /** What is written beside the spots where many points lie. */
    notes: { x: number; y: number; text: string }[];
  }

  interface ChartOptions extends Look {
    /** None for the line search of the latest pass. */
    measure: Measure | undefined;
    effort: Effort;
  }

  interface Axis {
    scale: 'count' | 'decades' | 'linear' | 'whole' | 'bare';
    /** In decades for a logarithmic scale. Without them it is fitted to the curves. */
    ends?: Pair;
  }

  interface Curve {
    /** x and y in turn. */
    points: Float64Array;
    color: string;
    style: { line: number } | 'diamonds' | 'dots' | 'specks' | 'crosses' | 'rings';
    /** Written at its end. */
    name?: string | undefined;
  }

  interface Figure {
    axes: [Axis, Axis];
    curves: Curve[];
    theme: Look['theme'];
  }

  /** `left` ≤ `right`, at the level where that fails or else is tightest. */
  interface Check {
    claim: string;
    level: number;
    left: number;
    right: number;
    noise: number;
    holds: boolean;
  }

  /** What does not apply to the run is NaN, or left out of `checks`. */
  interface Theory {
    levels: number;
    /** Whether x*ₙ is known. */
    hasGoal: boolean;
    /** Δ(w_l) and its bound, against l. */
    gaps: [Pair[], Pair[]];
    constants: Record<'lipschitz' | 'gamma' | 'c1' | 'c2' | 'n1', number>;
    checks: Check[];
    complexity: Record<'measured' | 'bound' | 'levelWork' | 'levelBound', Pair[]> & {
      fittedSlope: number | null;
      order: number;
      /** Lines with the fitted slope, with `order`, and with 1. */
      slopes: [Pair[], Pair[], Pair[]];
    };
  }

  /** The accuracies that the parameter map asks for, and its budget in iterations. */
  type Demand = Record<'gap' | 'distance' | 'budget', number>;

  /** A convex quadratic: its curvatures along `axis` and across it; the second is 0 in a valley. */
  interface Bowl {
    center: Pair;
    axis: Pair;
    curvatures: Pair;
  }

  interface BasicFacts {
    params: Params & Required<Omit<Params, 'deltaRatio'>>;
    lipschitz: number;
    isLipschitzEstimate: boolean;
    isBounded: boolean;
    canBeExact: boolean;
    /** The hypothesis on ε_l and δ_l that appears to fail. */
    breach: 'epsIsZero' | 'epsStays' | 'ratioStays' | null;
    /** φ's κ and K, whether they come from samples, and whether φ is the paper's ½‖x‖². */
    regularizer: {
      modulus: number;
      lipschitz: number;
      isEstimated: boolean;
      isSquaredNorm: boolean;
    };
  }

  interface Facts extends BasicFacts {
    start: Pair;
    flaw: { kind: 'undefined' | 'nonConvex' | 'nonSmooth'; at: Pair } | null;
    /** False if the flaw leaves z(ε) and x*ₙ without meaning. */
    hasReference: boolean;
    minNorm: Pair | null;
    bowl: Bowl | null;
    /** None unless φ is quadratic. */
    regularizerBowl: Bowl | null;
    bounds: Bounds;
  }

  interface Progress {
    /** These three go on after the main run has ended, while others have not. */
    passes: number;
    iterations: number;
    hasEnded: boolean;
    /** The rest is of the main run. Its points have only their first two coordinates. */
    state: State;
    /** None at the start, or after an attempt that only ended the run. */
    last: StepRecord | null;
    levels: number;
    idleLevels: number;
    /** The paper's k: iterations since the level began. */
    inner: number;
    delta: number;
    measures: Measures;
    floors: Measures;
  }

  interface Level {
    level: number;
    /** The passes up to its end, and the iterations in it. */
    passes: number;
    iterations: number;
    eps: number;
    /** √(2φ(w_l)), which for ½‖x‖² is the norm. */
    norm: number;
    measures: Measures;
  }

  interface Anatomy {
    /** The point before the pass, and the gradient there. */
    x: Pair;
    g: Pair;
    /** How φ_ε changed, and the fall that the Armijo rule asked for each unit of step. */
    change: number;
    requiredRate: number | null;
    bounds: Bounds;
  }

  interface Pointed {
    passes: number;
    iterations: number;
    x: Pair;
    measures: Measures;
  }
}
