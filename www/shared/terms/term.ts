// What the glossary knows of a term.
import type { Thing } from '../model/spotlight.ts';
import type { ViewName } from '../model/view.ts';

/** Where a spelling has a meaning of its own. */
export interface Place {
  /** For the manual. */
  name: string;
  view?: ViewName;
  /** A CSS selector. */
  within?: string;
}

export interface Term {
  /** In this and the meaning, mathematics goes between dollar signs. */
  name: string;
  meaning: string;
  /**
   * How it is written in mathematics. A subscript begins with _, a superscript with ^, and each
   * ends with a space.
   */
  symbol?: RegExp;
  /** How it is written in prose, as whole words. */
  words?: RegExp;
  /** There it comes before any term without a place, and elsewhere it does not apply. */
  place?: Place;
  lights?: Thing;
}
