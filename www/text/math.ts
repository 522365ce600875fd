// Light inline mathematics: between dollar signs letters are italic, _ lowers and ^ raises the
// next character or {group}. Everything becomes text nodes, never markup.

const TOKEN = /([_^])(\{[^}]*\}|.)|([a-zA-Zα-ω]+)|[^_^a-zA-Zα-ω]+|./gsu;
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
function partsOf(text: string): Span[][] {
  return text
    .split('$')
    .map((part, index) =>
      index % 2 === 1
        ? mathSpans(part)
        : [{ text: part, isItalic: false, script: 'none', isStacked: false }],
    );
}

export function spansOf(text: string): Span[] {
  return partsOf(text)
    .flat()
    .filter((span) => span.text !== '');
}

function wrap(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...content);
  return element;
}

function nodeOf({ text, isItalic, script, isStacked }: Span): Node | string {
  const letters = isItalic ? wrap('i', '', text) : text;
  return script === 'none' ? letters : wrap(script, isStacked ? 'stacked' : '', letters);
}

/** Text with its mathematics typeset. */
export function typeset(text: string): (Node | string)[] {
  return partsOf(text).flatMap((spans, index) =>
    index % 2 === 1 ? wrap('span', 'math', ...spans.map(nodeOf)) : spans.map(nodeOf),
  );
}

const shown = new WeakMap<Element, string>();

/** Replaces an element's content, unless it already shows this text. */
export function setMath(element: Element, text: string): void {
  if (shown.get(element) === text) return;
  shown.set(element, text);
  element.replaceChildren(...typeset(text));
}

/** Typesets the text of every element under `root` that has a `data-math` attribute. */
export function typesetAll(root: Element): void {
  for (const element of root.querySelectorAll('[data-math]')) {
    for (const node of [...element.childNodes]) {
      if (node instanceof Text) node.replaceWith(...typeset(node.data));
    }
  }
}
