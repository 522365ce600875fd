// Light inline mathematics: between dollar signs letters are italic, _ lowers and ^ raises the
// next character or {group}. Lowered digits such as ₁ are read as _1, except in an exponent.

const TOKEN = /([_^])(\{[^}]*\}|.)|([a-zA-Zα-ω]+)|[^_^a-zA-Zα-ω]+|./gsu;
const lowered = (text: string) => (text.startsWith('^') ? text : `_{${text.normalize('NFKC')}}`);
const UPRIGHT_WORDS = new Set([
  'max',
  'min',
  'exp',
  'ln',
  'log',
  'sqrt',
  'abs',
  'cosh',
  'sinh',
  'tanh',
  'sin',
  'cos',
  'tan',
  'atan',
  'cbrt',
  'square',
]);

export interface Span {
  text: string;
  isItalic: boolean;
  script: 'none' | 'sub' | 'sup';
  /** A star that the subscript after it sits under. */
  isStacked: boolean;
}

function mathSpans(source: string, script: Span['script'] = 'none'): Span[] {
  return [...source.matchAll(TOKEN)].flatMap(({ 0: text, 1: shift, 2: group, 3: word, index }) => {
    if (group === undefined) {
      return {
        text,
        isItalic: word !== undefined && !UPRIGHT_WORDS.has(word),
        script,
        isStacked: false,
      };
    }
    const spans = mathSpans(group.replace(/^\{|\}$/g, ''), shift === '^' ? 'sup' : 'sub');
    return spans.map((span) => ({ ...span, isStacked: source.startsWith('^*_', index) }));
  });
}

/** Plain text and mathematics alternate between the dollar signs. */
export function partsOf(text: string): Span[][] {
  return text
    .split('$')
    .map((part, index) =>
      index % 2 === 1
        ? mathSpans(part.replace(/\^\{[^}]*\}|[₀-₉]+/g, lowered))
        : [{ text: part, isItalic: false, script: 'none', isStacked: false }],
    );
}

export function spansOf(text: string): Span[] {
  return partsOf(text)
    .flat()
    .filter((span) => span.text !== '');
}
