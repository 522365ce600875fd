// Constraints that are typed in the columns' names, as the engine reads them.
import { pageConstraints } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';

const LONGEST_QUOTATION = 60;

export type Constraint = Omit<Page.Constraint, 'terms'> & { terms: Map<number, number> };

export class ConstraintError extends Error {
  readonly place: Page.Place;

  constructor(place: Page.Place, message: string) {
    super(message);
    this.place = place;
  }
}

/** To be quoted in a sentence. */
export function shortText({ text }: Constraint): string {
  const short = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text;
  return short.replace(' <= ', ' ≤ ').replace(' >= ', ' ≥ ');
}

/** Throws a ConstraintError that says what is wrong, and where. */
export function parseConstraints(text: string, names: string[]): Constraint[] {
  const read = pageConstraints(text, names, 'column');
  if ('Err' in read) throw new ConstraintError(read.Err.place, read.Err.message);
  return read.Ok.map((constraint) => ({ ...constraint, terms: new Map(constraint.terms) }));
}
