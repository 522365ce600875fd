// Cuts typed constraints into numbers, names and signs.
import { folded } from './names.ts';
import type { ColumnNames } from './names.ts';

/** Where something is in the text, in UTF-16 units. */
export interface Place {
  from: number;
  to: number;
}

export class ConstraintError extends Error {
  readonly place: Place;

  constructor({ from, to }: Place, message: string) {
    super(message);
    this.place = { from, to };
  }
}

export type Relation = '<=' | '>=' | '=';
type Sign = Relation | '+' | '-' | '*' | '/' | '(' | ')' | ',' | ';' | 'sum' | 'all';

/** The `value` of a name is its column, counted from 0. */
export type Token = Place & { kind: Sign | 'number' | 'name' | 'end'; value: number };

const SIGNS: [RegExp, Sign][] = [
  [/<=|=<|[<≤⩽≦]/y, '<='],
  [/>=|=>|[>≥⩾≧]/y, '>='],
  [/==?/y, '='],
  [/\+/y, '+'],
  [/[-−–]/y, '-'],
  [/\*(?!\*)|[·×⋅]/y, '*'],
  [/[/÷]/y, '/'],
  [/\(/y, '('],
  [/\)/y, ')'],
  [/,/y, ','],
  [/[;\r\n]|&&?|and(?![\p{L}\p{N}_])/iuy, ';'],
  [/(sum|total|[Σ∑])( ?\( ?(x|all) ?\)| ?x| of all)?(?![\p{L}\p{N}_])/iuy, 'sum'],
  [/(all|each|every)( x)?(?![\p{L}\p{N}_])|x(?![\p{L}\p{N}_])/iuy, 'all'],
];
const BLANKS = /[^\S\r\n]*/y;
const NUMBER = /(\d+\.?\d*|\.\d+)(e[-+−]?\d+)?( ?%)?/iy;
const COLUMN_NUMBER = /#\d+/y;
const QUOTED = /"[^"\n]*"|'[^'\n]*'|`[^`\n]*`|[“„][^“”\n]*[”“]|‘[^’\n]*’|«[^»\n]*»|\[[^\]\n]*\]/y;
const WORDS = /[\p{L}_][\p{L}\p{M}\p{N}_.]*( (?!and )\p{L}[\p{L}\p{M}\p{N}_.]*){0,5}/uy;
const WITHIN_WORD = /^[\p{L}\p{M}\p{N}_]{2}/u;

const NOT_LINEAR = 'A constraint must be linear in the unknowns';
const REFUSALS: [RegExp, string][] = [
  [/!=|<>|≠/y, 'A constraint can use ≤, ≥ or =, but not “differs from”.'],
  [/\*\*|[\^²³]/y, `${NOT_LINEAR}, so it cannot hold a power.`],
  [/\||abs ?\(/iy, `${NOT_LINEAR}. For |a| ≤ 1, write −1 ≤ a ≤ 1.`],
];

function matchAt(pattern: RegExp, text: string, from: number): string {
  pattern.lastIndex = from;
  return pattern.exec(text)?.[0] ?? '';
}

const shortened = (name: string) => (name.length > 40 ? `${name.slice(0, 39)}…` : name);

/** The longest name that begins here and does not end inside a word. A bare number is never one. */
function nameAt(text: string, from: number, names: ColumnNames): string {
  const [line = ''] = text.slice(from, from + names.reach).split(/[\r\n]/, 1);
  if (/^[-+*/<>=,;]/.test(line)) return '';
  const shortest = matchAt(NUMBER, text, from).length + 1;
  for (let length = line.length; length >= shortest; length--) {
    const pair = text.slice(from + length - 1, from + length + 1);
    if (/^\s/.test(pair) || WITHIN_WORD.test(pair)) continue;
    const typed = line.slice(0, length);
    if (/\p{L}/u.test(typed) && names.find(typed).length > 0) return typed;
  }
  return '';
}

function columnOf(typed: string, place: Place, names: ColumnNames): number {
  const [column, other] = names.find(typed);
  if (column !== undefined && other === undefined) return column;
  const quoted = `“${shortened(typed)}”`;
  if (column !== undefined && other !== undefined)
    throw new ConstraintError(
      place,
      `${quoted} could be column ${column + 1} or ${other + 1}. Write #${column + 1} or #${other + 1}.`,
    );
  const { all } = names;
  const nearest = /^x ?\d+$/.test(folded(typed)) ? undefined : names.nearest(typed);
  const listed = all.length > 6 ? [...all.slice(0, 4), '…', ...all.slice(-1)] : all;
  const help = nearest
    ? `Did you mean “${shortened(nearest)}”?`
    : `The columns are ${listed.map(shortened).join(', ')}.`;
  throw new ConstraintError(place, `No column is called ${quoted}. ${help}`);
}

function tokenAt(text: string, from: number, names: ColumnNames): Token {
  const at = (pattern: RegExp) => matchAt(pattern, text, from);
  const placeOf = ({ length }: string): Place => ({ from, to: from + length });
  const named = (source: string, typed = source): Token => ({
    ...placeOf(source),
    kind: 'name',
    value: columnOf(typed, placeOf(source), names),
  });

  const [counted, quoted] = [at(COLUMN_NUMBER), at(QUOTED)];
  if (counted) {
    const value = Number(counted.slice(1)) - 1;
    if (value >= 0 && value < names.all.length) return { ...placeOf(counted), kind: 'name', value };
    throw new ConstraintError(placeOf(counted), `The columns are #1 to #${names.all.length}.`);
  }
  if (quoted && names.find(quoted.slice(1, -1)).length > 0)
    return named(quoted, quoted.slice(1, -1));
  const name = nameAt(text, from, names);
  if (name) return named(name);
  if (quoted) return named(quoted, quoted.slice(1, -1));

  const number = at(NUMBER);
  if (number) {
    const size = parseFloat(number.replace('−', '-'));
    const value = number.endsWith('%') ? Number((size / 100).toPrecision(15)) : size;
    return { ...placeOf(number), kind: 'number', value };
  }
  for (const [pattern, message] of REFUSALS)
    if (at(pattern)) throw new ConstraintError(placeOf(at(pattern)), message);
  for (const [pattern, kind] of SIGNS)
    if (at(pattern)) return { ...placeOf(at(pattern)), kind, value: 0 };
  if (at(WORDS)) return named(at(WORDS));
  const character = at(/./suy);
  throw new ConstraintError(
    placeOf(character),
    /["'`“„‘«[]/.test(character)
      ? 'This quotation is not closed.'
      : `“${character}” has no meaning in a constraint.`,
  );
}

/** Throws a ConstraintError at the first thing that it cannot read. */
export function tokensOf(text: string, names: ColumnNames): Token[] {
  const tokens: Token[] = [];
  const pastBlanks = (from: number) => from + matchAt(BLANKS, text, from).length;
  for (let from = pastBlanks(0); from < text.length;) {
    const token = tokenAt(text, from, names);
    tokens.push(token);
    from = pastBlanks(token.to);
  }
  return tokens;
}
