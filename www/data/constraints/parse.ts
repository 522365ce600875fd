// Reads linear constraints that are typed in the columns' names.
import { count } from '../../shared/text/numbers.ts';
import type { ColumnNames } from './names.ts';
import { ConstraintError, tokensOf } from './tokens.ts';
import type { Place, Relation, Token } from './tokens.ts';

export const MAX_CHARACTERS = 500_000;
/** With each `sum` and `all` written out. */
const MAX_TERMS = 1_000_000;
const LONGEST_QUOTATION = 60;
const MAX_DEPTH = 64;
const LARGEST_NUMBER = 1e150;

/** Σ terms[j]·xⱼ is at most `limit`, or equal to it. */
export interface Constraint {
  terms: Map<number, number>;
  limit: number;
  isEquality: boolean;
  /** As it was typed, with a column's name in place of `all`. */
  text: string;
  place: Place;
}

/** To be quoted in a sentence. */
export function shortText({ text }: Constraint): string {
  const short = text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text;
  return short.replace(' <= ', ' ≤ ').replace(' >= ', ' ≥ ');
}

/** The keys of a linear expression, besides the columns. */
const [CONSTANT, SUM, ALL] = [-1, -2, -3];
type Linear = Map<number, number>;

interface Side extends Place {
  value: Linear;
}

const isConstant = (value: Linear) => value.size === Number(value.has(CONSTANT));
const isRelation = (kind: Token['kind']): kind is Relation => ['<=', '>=', '='].includes(kind);
const mapped = (value: Linear, change: (factor: number) => number): Linear =>
  new Map(Array.from(value, ([key, factor]) => [key, change(factor)]));

function addTo(value: Linear, sign: number, other: Iterable<[number, number]>): Linear {
  for (const [key, factor] of other) value.set(key, (value.get(key) ?? 0) + sign * factor);
  return value;
}

class Parser {
  readonly constraints: Constraint[] = [];
  readonly #text: string;
  readonly #names: ColumnNames;
  readonly #tokens: Token[];
  #next = 0;
  #termCount = 0;

  constructor(text: string, names: ColumnNames) {
    this.#text = text;
    this.#names = names;
    this.#tokens = tokensOf(text, names);
    while (this.#peek().kind !== 'end') if (!this.#take(',', ';')) this.#statement();
  }

  #peek(ahead = 0): Token {
    const { length } = this.#text;
    return this.#tokens[this.#next + ahead] ?? { kind: 'end', value: 0, from: length, to: length };
  }

  #take(...kinds: Token['kind'][]): Token | undefined {
    return kinds.includes(this.#peek().kind) ? this.#tokens[this.#next++] : undefined;
  }

  #quote({ from, to }: Place): string {
    return this.#text.slice(from, to);
  }

  /** A chain of comparisons. It may begin with a list of names, as in `a, b >= 0`. */
  #statement(): void {
    let lefts = [];
    while ([0, 1, 2].map((ahead) => this.#peek(ahead).kind).join(' ') === 'name , name') {
      lefts.push(this.#side());
      this.#take(',');
    }
    const first = this.#side();
    if (!isRelation(this.#peek().kind)) throw this.#strayError() ?? this.#noRelationError(first);
    if (lefts.length > 0 && first.value.size > 1) throw this.#noRelationError(lefts[0] ?? first);
    lefts.push(first);
    for (let sign; (sign = this.#take('<=', '>=', '='));) {
      const right = this.#side();
      for (const left of lefts) this.#compare(left, sign, right);
      lefts = [right];
    }
    const stray = this.#strayError();
    if (stray) throw stray;
  }

  #strayError(): ConstraintError | undefined {
    const token = this.#peek();
    if ([',', ';', 'end'].includes(token.kind)) return undefined;
    return new ConstraintError(
      token,
      token.kind === ')'
        ? 'This bracket was never opened.'
        : 'A sign or a comma is missing before this.',
    );
  }

  #noRelationError({ from, to }: Place): ConstraintError {
    const comma = [from - 1, to].find((at) => /^\d,\d$/.test(this.#text.slice(at - 1, at + 2)));
    return comma === undefined
      ? new ConstraintError({ from, to }, 'This needs ≤, ≥ or =, and something to compare it with.')
      : new ConstraintError(
          { from: comma, to: comma + 1 },
          'A comma separates constraints. Write numbers without one, as in 0.6 or 1000.',
        );
  }

  #side(): Side {
    const { from } = this.#peek();
    const value = this.#expression(0);
    return { value, from, to: this.#peek(-1).to };
  }

  #expression(depth: number): Linear {
    const value = this.#product(depth);
    for (let sign; (sign = this.#take('+', '-'));)
      addTo(value, sign.kind === '-' ? -1 : 1, this.#product(depth));
    return value;
  }

  #product(depth: number): Linear {
    const { from } = this.#peek();
    let value = this.#factor(depth);
    for (;;) {
      const isImplied =
        isConstant(value) && ['name', 'sum', 'all', '('].includes(this.#peek().kind);
      const sign = this.#take('*', '/');
      if (!sign && !isImplied) return value;
      const other = this.#factor(depth);
      const place = { from, to: this.#peek(-1).to };
      const [first = 0, second = 0] = [value.get(CONSTANT), other.get(CONSTANT)];
      if (sign?.kind === '/') {
        if (!isConstant(other))
          throw new ConstraintError(
            place,
            'A constraint cannot divide by an unknown. If b is positive, write a/b ≤ 2 as a ≤ 2b.',
          );
        if (second === 0) throw new ConstraintError(place, 'This divides by zero.');
        value = mapped(value, (factor) => factor / second);
      } else if (isConstant(other)) value = mapped(value, (factor) => factor * second);
      else if (isConstant(value)) value = mapped(other, (factor) => factor * first);
      else throw new ConstraintError(place, 'A constraint cannot multiply two unknowns.');
    }
  }

  #factor(depth: number): Linear {
    if (depth > MAX_DEPTH)
      throw new ConstraintError(this.#peek(), `This is nested more than ${MAX_DEPTH} deep.`);
    const token = this.#take('number', 'name', 'sum', 'all', '+', '-', '(');
    switch (token?.kind) {
      case undefined:
        throw new ConstraintError(this.#peek(), 'A number or a column’s name is missing here.');
      case 'number':
        return new Map([[CONSTANT, token.value]]);
      case 'name':
        return new Map([[token.value, 1]]);
      case 'sum':
      case 'all':
        return new Map([[token.kind === 'sum' ? SUM : ALL, 1]]);
      case '(': {
        const value = this.#expression(depth + 1);
        if (this.#take(')')) return value;
        const stray = isRelation(this.#peek().kind) ? undefined : this.#strayError();
        throw stray ?? new ConstraintError(token, 'This bracket is not closed.');
      }
      default:
        return addTo(new Map(), token?.kind === '-' ? -1 : 1, this.#factor(depth + 1));
    }
  }

  #compare(left: Side, sign: Token, right: Side): void {
    const place = { from: left.from, to: right.to };
    const direction = sign.kind === '>=' ? -1 : 1;
    const terms = addTo(addTo(new Map(), direction, left.value), -direction, right.value);
    const [constant = 0, sum = 0, each = 0] = [CONSTANT, SUM, ALL].map((key) => terms.get(key));
    if (![...terms.values()].every((factor) => Math.abs(factor) <= LARGEST_NUMBER))
      throw new ConstraintError(place, `A number here is larger than ${LARGEST_NUMBER}.`);
    for (const key of [CONSTANT, SUM, ALL]) terms.delete(key);

    const { all } = this.#names;
    this.#termCount += (sum ? all.length : terms.size + 1) * (each ? all.length : 1);
    if (this.#termCount > MAX_TERMS)
      throw new ConstraintError(place, `Written out, these have over ${count(MAX_TERMS)} terms.`);
    if (sum)
      addTo(
        terms,
        sum,
        Array.from(all.keys(), (column) => [column, 1]),
      );

    const [limit, isEquality] = [0 - constant, sign.kind === '='];
    const add = (row: Linear, name?: string) => {
      for (const [column, factor] of row) if (factor === 0) row.delete(column);
      const text = [left, sign, right]
        .map((part) => (name && isOnlyAll(part.value) ? name : this.#quote(part)))
        .join(' ');
      if (row.size > 0) this.constraints.push({ terms: row, limit, isEquality, text, place });
      // `all <= a` says nothing of a itself, and that is no fault.
      else if (!name || limit < 0 || (isEquality && limit > 0))
        throw this.#noUnknownError(left, right);
    };
    if (each) all.forEach((name, column) => add(addTo(new Map(terms), each, [[column, 1]]), name));
    else add(terms);
  }

  #noUnknownError(left: Side, right: Side): ConstraintError {
    const place = { from: left.from, to: right.to };
    if (!isConstant(left.value) || !isConstant(right.value))
      return new ConstraintError(place, 'The unknowns cancel out of this constraint.');
    const name = [left, right]
      .map((side) => this.#quote(side))
      .find((text) => this.#names.all.includes(text));
    const help = name ? ` For the column, write "${name}" with the quotation marks.` : '';
    return new ConstraintError(place, `This compares two numbers, and no unknown.${help}`);
  }
}

const isOnlyAll = (value: Linear | number) =>
  value instanceof Map && value.size === 1 && value.get(ALL) === 1;

/** Throws a ConstraintError that says what is wrong, and where. */
export function parseConstraints(text: string, names: ColumnNames): Constraint[] {
  if (text.length > MAX_CHARACTERS)
    throw new ConstraintError(
      { from: MAX_CHARACTERS, to: MAX_CHARACTERS + 1 },
      `Typed constraints may have at most ${count(MAX_CHARACTERS)} characters.`,
    );
  return new Parser(text, names).constraints;
}
