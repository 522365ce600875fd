// Which row of A goes with which row of b, when the two come from different files.
import type { MatrixFile } from '../../shared/engine.ts';
import { count } from '../../shared/text/numbers.ts';

const MAX_QUOTED = 3;
const LONGEST_QUOTE = 30;

export type Rows = Pick<MatrixFile, 'rows' | 'rowNames' | 'droppedRows'>;

export interface Pairing {
  /** Row `ofA[k]` of A goes with row `ofB[k]` of b. Both are in the order of A. */
  ofA: number[];
  ofB: number[];
  notes: string[];
  warnings: string[];
}

export const countedRows = (rows: number): string =>
  `${count(rows)} ${rows === 1 ? 'row' : 'rows'}`;

const quoted = (label = '') =>
  `“${label.length > LONGEST_QUOTE ? `${label.slice(0, LONGEST_QUOTE).replace(/\p{Cs}$/u, '')}…` : label}”`;

const droppedCount = ({ droppedRows }: Rows) => droppedRows?.length ?? 0;

/** For each place in the file's block of data: the row that it became, or −1 if it was dropped. */
function rowsByPlace(table: Rows): Int32Array {
  const rows = new Int32Array(table.rows + droppedCount(table));
  for (const place of table.droppedRows ?? []) rows[place] = -1;
  let next = 0;
  return rows.map((row) => (row < 0 ? row : next++));
}

/** A row that was dropped from one file takes the row in the same place of the other with it. */
function byPlace(a: Rows, b: Rows, obstacle = ''): Pairing {
  const [inA, inB] = [rowsByPlace(a), rowsByPlace(b)];
  if (inA.length !== inB.length) {
    const counting = droppedCount(a) + droppedCount(b) > 0 ? ', counting the incomplete ones' : '';
    throw new Error(
      `A has ${countedRows(inA.length)}, but b has ${count(inB.length)}${counting}.${obstacle && ` ${obstacle}, so the labels cannot match them.`}`,
    );
  }
  const pairing: Pairing = { ofA: [], ofB: [], notes: [], warnings: [] };
  inA.forEach((row, place) => {
    const partner = inB[place] ?? -1;
    if (row < 0 || partner < 0) return;
    pairing.ofA.push(row);
    pairing.ofB.push(partner);
  });
  for (const [name, other, { rows }] of [
    ['A', 'b', a],
    ['b', 'A', b],
  ] as const) {
    const lost = rows - pairing.ofA.length;
    if (lost > 0)
      pairing.notes.push(
        `Left out ${countedRows(lost)} of ${name}, where ${other} has an incomplete row.`,
      );
  }
  return pairing;
}

/** Without the differences that a reader would not count: case, spacing, and 400.0 for 400. */
function loosened(label: string): string {
  const text = label.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
  return /^[+-]?\d{1,9}(\.\d{0,6})?$/.test(text) ? String(Number(text)) : text;
}

/** The row of each label, or else the first row whose label is a repeat. */
function indexOf(labels: string[]): Map<string, number> | number {
  const rows = new Map<string, number>();
  const repeat = labels.findIndex((label, row) => rows.set(label, row).size <= row);
  return repeat < 0 ? rows : repeat;
}

/** For each row of A, the row of b with its label, or −1. If a label repeats, says so instead. */
function partnersOf(ofA: string[], ofB: string[]): number[] | string {
  const [inA, inB] = [indexOf(ofA), indexOf(ofB)];
  if (typeof inA === 'number') return `A has the label ${quoted(ofA[inA])} more than once`;
  if (typeof inB === 'number') return `b has the label ${quoted(ofB[inB])} more than once`;
  return ofA.map((label) => inB.get(label) ?? -1);
}

function closestPartnersOf(ofA: string[], ofB: string[]): number[] | string {
  const exact = partnersOf(ofA, ofB);
  if (typeof exact === 'string' || !exact.includes(-1)) return exact;
  const loose = partnersOf(ofA.map(loosened), ofB.map(loosened));
  const partners = typeof loose === 'string' ? exact : loose;
  return partners.some((row) => row >= 0) ? partners : 'A and b have no row label in common';
}

function byLabel(a: Rows, b: Rows, partners: number[]): Pairing {
  const ofA = [...partners.keys()].filter((row) => partners[row] !== -1);
  const ofB = partners.filter((row) => row >= 0);
  const isInOrder = ofB.every((row, k) => row > (ofB[k - 1] ?? -1));
  const order = isInOrder ? '' : ', which come in a different order';
  const notes = [`Matched the rows of A and b by their labels${order}.`];
  const warnings: string[] = [];
  for (const [name, other, { rows, rowNames = [] }, used, otherDropped] of [
    ['A', 'b', a, ofA, droppedCount(b)],
    ['b', 'A', b, ofB, droppedCount(a)],
  ] as const) {
    const isUsed = new Uint8Array(rows);
    for (const row of used) isUsed[row] = 1;
    const lost = rowNames.filter((_, row) => !isUsed[row]);
    if (lost.length === 0) continue;
    const rest = lost.length > MAX_QUOTED ? ` and ${count(lost.length - MAX_QUOTED)} more` : '';
    const listed = `${lost.slice(0, MAX_QUOTED).map(quoted).join(', ')}${rest}`;
    // The label of a dropped row is not known, so even a loss that it could explain is a warning.
    warnings.push(
      `Left out ${countedRows(lost.length)} of ${name}, since ${other} has no ${otherDropped > 0 ? 'complete ' : ''}row labelled ${listed}.`,
    );
  }
  return { ofA, ofB, notes, warnings };
}

/** The first pair whose labels differ, in words. */
function differenceIn({ ofA, ofB }: Pairing, inA: string[], inB: string[]): string | undefined {
  const pairAt = (k: number) => [inA[ofA[k] ?? -1] ?? '', inB[ofB[k] ?? -1] ?? ''] as const;
  const first = ofA.findIndex((_, k) => {
    const [one, other] = pairAt(k);
    return one !== other && loosened(one) !== loosened(other);
  });
  if (first < 0) return undefined;
  const [one, other] = pairAt(first);
  return `${quoted(one)} of A goes with ${quoted(other)} of b`;
}

/** Throws an Error if they cannot be paired. */
export function pairRows(a: Rows, b: Rows, matchesLabels: boolean): Pairing {
  const [inA, inB] = [a.rowNames, b.rowNames];
  if (!inA || !inB) return byPlace(a, b);
  if (a.rows + droppedCount(a) === b.rows + droppedCount(b)) {
    const pairing = byPlace(a, b);
    if (pairing.ofA.length > 0 && !differenceIn(pairing, inA, inB)) return pairing;
  }
  const partners = matchesLabels ? closestPartnersOf(inA, inB) : '';
  if (typeof partners !== 'string') return byLabel(a, b, partners);
  const pairing = byPlace(a, b, partners);
  const difference = differenceIn(pairing, inA, inB);
  if (difference)
    pairing.warnings.push(
      `${partners ? `${partners}, so the` : 'The'} rows are paired in order, although their labels differ: ${difference}.`,
    );
  return pairing;
}
