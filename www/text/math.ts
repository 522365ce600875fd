// Light inline mathematics: between dollar signs letters are italic, _ lowers and ^ raises the
// next character or {group}. Everything becomes text nodes, never markup.

const TOKEN = /([_^])(\{[^}]*\}|.)|([a-zA-Zα-ω]+)|(.)/gu;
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

function wrap(tag: string, ...content: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...content);
  return element;
}

function mathNodes(source: string): (Node | string)[] {
  return Array.from(source.matchAll(TOKEN), ({ 0: whole, 1: shift, 2: group, 3: word, index }) => {
    if (word !== undefined) return UPRIGHT_WORDS.has(word) ? word : wrap('i', word);
    if (group === undefined) return whole;
    const script = wrap(shift === '^' ? 'sup' : 'sub', ...mathNodes(group.replace(/^\{|\}$/g, '')));
    if (source.startsWith('^*_', index)) script.className = 'stacked';
    return script;
  });
}

/** Text with its mathematics typeset. */
export function typeset(text: string): (Node | string)[] {
  return text.split('$').map((part, index) => {
    if (index % 2 === 0) return part;
    return Object.assign(wrap('span', ...mathNodes(part)), { className: 'math' });
  });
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
