// What a scene offers to the glossary.

/** What a term can light up in the plane's scene. */
export type Thing =
  | 'set'
  | 'minimisers'
  | 'goal'
  | 'levelCurve'
  | 'center'
  | 'path'
  | 'target'
  | 'marks'
  | 'start'
  | 'trail'
  | 'levelEnds'
  | 'x'
  | 'y'
  | 'direction'
  | 'pass'
  | 'error'
  | 'firstAxis'
  | 'secondAxis';

/** Lights up a thing, or with none puts the light out. */
export type Spotlight = (thing: Thing | undefined) => void;
