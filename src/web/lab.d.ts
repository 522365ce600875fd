/** @internal The page's own types. They may change in any release. */
export namespace Page {
  type Pair = [number, number];
  type Measure = 'gap' | 'distance' | 'residual';
  type Goal =
    { pass: number } | { levelEnd: number } | { iteration: { count: number; idleLevels: number } };

  interface View {
    x: number;
    y: number;
    scale: number;
    width: number;
    height: number;
  }

  interface Theme {
    font: string;
    paper: string;
    ink: string;
    muted: string;
    set: string;
    solution: string;
  }

  interface SceneOptions {
    view: View;
    color: string;
    blend: number;
    isThumbnail: boolean;
  }

  interface Facts {
    start: Pair;
    params: Required<Params>;
    lipschitz: number;
    isLipschitzEstimate: boolean;
    isBounded: boolean;
    minNorm: Pair | null;
    bounds: [Pair, Pair];
  }

  interface Progress {
    state: State;
    last: StepRecord | null;
    passes: number;
    levels: number;
    idleLevels: number;
    /** The paper's k: iterations since the level began. */
    inner: number;
    delta: number;
    measures: [gap: number, distance: number, residual: number];
    floors: [gap: number, distance: number, residual: number];
  }
}
