// Finding the column that a typed name means.

/** A longer name must be quoted, or given by its column's number. */
const LONGEST_NAME = 120;
const UNIT = /\s*(\([^()]*\)|\[[^[\]]*\])\s*$/;
const NUMBERED = /^x ?(\d+)$/;

/** Without the differences that a reader would not count: case, spacing, and raised digits. */
export const folded = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .trim();

/** The edits that turn one text into the other. Swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  let [older, last]: [number[], number[]] = [[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (last[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (last[j - 1] ?? 0) + Number(a[i - 1] !== b[j - 1]),
        isSwap ? (older[j - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [older, last] = [last, row];
  }
  return last[b.length] ?? 0;
}

function grouped(keys: readonly string[]): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  keys.forEach((key, column) => groups.get(key)?.push(column) ?? groups.set(key, [column]));
  return groups;
}

export class ColumnNames {
  readonly all: readonly string[];
  /** How many typed characters a name can take up, with some room for spare blanks. */
  readonly reach: number;
  readonly #asGiven: Map<string, number[]>;
  readonly #folded: Map<string, number[]>;
  readonly #withoutUnit: Map<string, number[]>;
  /** Whether x3 can only mean the third column. */
  readonly #isCountable: boolean;

  constructor(names: readonly string[]) {
    const keys = names.map(folded);
    this.all = names;
    this.reach = Math.min(
      names.reduce((most, { length }) => Math.max(most, length), 0) + 10,
      LONGEST_NAME,
    );
    this.#asGiven = grouped(names);
    this.#folded = grouped(keys);
    this.#withoutUnit = grouped(keys.map((key) => key.replace(UNIT, '')));
    this.#isCountable = keys.every((key, j) => Number(NUMBERED.exec(key)?.[1] ?? j + 1) === j + 1);
  }

  /** The columns that match it most closely: none, one, or several that it cannot tell apart. */
  find(typed: string): number[] {
    const key = folded(typed);
    const named = this.#asGiven.get(typed) ?? this.#folded.get(key) ?? this.#withoutUnit.get(key);
    const number = Number(NUMBERED.exec(key)?.[1]);
    return (
      named ?? (this.#isCountable && number >= 1 && number <= this.all.length ? [number - 1] : [])
    );
  }

  /** The name that was most likely meant, if any is near. */
  nearest(typed: string): string | undefined {
    const key = folded(typed).slice(0, LONGEST_NAME);
    let [best, least]: [number | undefined, number] = [
      undefined,
      Math.max(key.length / 2 + 0.1, 1.5),
    ];
    for (const [name, [column]] of this.#withoutUnit) {
      const isPart = key.length >= 3 && name.includes(key);
      if (!isPart && Math.abs(name.length - key.length) >= least) continue;
      const distance = isPart ? 1.2 : editDistance(key, name);
      if (distance < Math.min(least, name.length)) [best, least] = [column, distance];
    }
    return this.all[best ?? -1];
  }
}
