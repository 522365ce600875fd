// A measured curve in a scenario, and what the page keeps beside it.
import type { Measurement, Page, Scenario, Vector } from '../../shared/engine.ts';
import type { ViewContext } from '../../shared/model/context.ts';

/** The first is the scenario's b, and the others are solved with its settings. */
export const MAX_SIGNALS = 12;

/** The field `about` of a measurement. */
export interface About {
  /** The names of s, of b, of t and of x, with their units. */
  s: string;
  b: string;
  t: string;
  x: string;
  others: { name: string; b: Vector }[];
  /** What was done to the file's numbers, as a sentence. */
  preparation?: string;
  /** The standard deviation of a Gaussian response. */
  width?: number;
  /** The kind whose made-up example this is. */
  example?: string;
}

export const measurementOf = ({
  scenario: { objective },
}: {
  scenario: Pick<Scenario, 'objective'>;
}): Measurement | undefined => (objective.kind === 'measurement' ? objective : undefined);

/** Whether the answer is on show, and not the run that reaches it. */
export const isAnswering = ({ session, settings }: ViewContext): boolean =>
  measurementOf(session) !== undefined && !settings.values.showsRun && !settings.values.lecture;

/** The engine does not check this field, so a file can bring anything in it. */
export function aboutOf({ about, b }: Measurement): About {
  const given: Partial<Record<keyof About, unknown>> = about ?? {};
  const text = (value: unknown) => (typeof value === 'string' && value ? value : undefined);
  const isSignal = (other: Partial<About['others'][number]> | null) =>
    typeof other?.name === 'string' && other.b?.length === b.length;
  const others = Array.isArray(given.others) ? (given.others as About['others']) : [];
  return {
    s: text(given.s) ?? 's',
    b: text(given.b) ?? 'signal',
    t: text(given.t) ?? 't',
    x: text(given.x) ?? 'x',
    others: others.filter(isSignal).slice(0, MAX_SIGNALS - 1),
    preparation: text(given.preparation),
    width: typeof given.width === 'number' ? given.width : undefined,
    example: text(given.example),
  };
}

/** A name of the user's, for a place where dollar signs would be typeset. */
export const asLabel = (name: string): string =>
  /^[stx]$/.test(name) ? `$${name}$` : name.replaceAll('$', '＄');

export const isLeftOut = ({ leftOut = [] }: Measurement, s: number): boolean =>
  leftOut.some(([from, to]) => s >= from && s <= to);

export const sorted = (values: Vector): Float64Array => Float64Array.from(values).sort();

/** Whether these rising values are spread more evenly in their logarithm. */
export function isGeometric(rising: Float64Array): boolean {
  const [first = 0, middle = 0, last = 0] = [0, rising.length >> 1, -1].map((i) => rising.at(i));
  return first > 0 && middle < 0.1 * last;
}

/** The cells whose middles lie in a span of t: the first, and the one after the last. */
export function cellsIn(t: Float64Array, [from, to]: Page.Pair): Page.Pair | undefined {
  const cells: Page.Pair = [t.findIndex((it) => it >= from), t.findLastIndex((it) => it <= to) + 1];
  return from < to && cells[0] >= 0 && cells[0] < cells[1] ? cells : undefined;
}

/** The t at which a cell begins. */
export function edgeOf({ from, to, n, scale }: Measurement['grid'], cell: number): number {
  return scale === 'log' ? from * (to / from) ** (cell / n) : from + ((to - from) * cell) / n;
}
