// A Vite plugin that typesets the article's TeX, between \( \) or \[ \], with KaTeX at build time.
import katex from 'katex';

/** The symbols that have the colour of their thing in the figures. */
const MACROS = {
  '\\xn': '\\htmlClass{solution}{x^*_n}',
  '\\D': '\\htmlClass{set}{D}',
  '\\w': '\\htmlClass{gprm}{w_l}',
};

/** The text's own typeface has the letters and digits. KaTeX's are needed only for other signs. */
const USED_FACE = /KaTeX_Main-Regular/;

const render = (source, displayMode) =>
  katex.renderToString(source, {
    displayMode,
    macros: { ...MACROS },
    trust: ({ command }) => command === '\\htmlClass',
    strict: (code) => (code === 'htmlExtension' ? 'ignore' : 'error'),
  });

const typeset = (html) =>
  html
    .replace(/\\\[(.+?)\\\]/gs, (_, source) => render(source, true))
    // A line must not break between a formula and the punctuation after it.
    .replace(
      /\\\((.+?)\\\)([.,;:?]?)/gs,
      (_, source, mark) => `<span class="formula">${render(source, false)}${mark}</span>`,
    );

const withUsedFaces = (css) =>
  css.replace(/@font-face\s*{[^}]*}/g, (rule) =>
    USED_FACE.test(rule) ? rule.replace(/,\s*url\([^)]*\)\s*format\([^)]*\)/g, '') : '',
  );

export const tex = {
  name: 'tex',
  enforce: 'pre',
  transformIndexHtml: {
    order: 'pre',
    handler: (html, { filename }) => (filename.endsWith('article.html') ? typeset(html) : html),
  },
  transform: (code, id) => (id.endsWith('katex.min.css') ? withUsedFaces(code) : undefined),
};
