// A Vite plugin that typesets the mathematics in HTML at build time. It works on the pages, and on
// fragments imported as `./name.html?markup`. `<!-- include name.html -->` takes in another file.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { spansOf } from '../../www/shared/text/spans.ts';

function spanMarkup({ text, isItalic, script, isStacked }) {
  const letters = isItalic ? `<i>${text}</i>` : text;
  if (script === 'none') return letters;
  return `<${script}${isStacked ? ' class="stacked"' : ''}>${letters}</${script}>`;
}

function expand(html, path) {
  const read = (_, name) => readFileSync(join(dirname(path), name), 'utf8');
  return html
    .replace(/<!-- include (\S+) -->/g, read)
    .replace(
      /\$[^$]+\$/g,
      (math) => `<span class="math">${spansOf(math).map(spanMarkup).join('')}</span>`,
    )
    .replace(/\n +/g, '\n');
}

export const markup = {
  name: 'markup',
  enforce: 'pre',
  transformIndexHtml: { order: 'pre', handler: (html, { filename }) => expand(html, filename) },
  // Vite does not know which pages take in a fragment.
  handleHotUpdate({ file, server }) {
    if (file.endsWith('.html')) server.ws.send({ type: 'full-reload' });
  },
  load(id) {
    const [path, query] = id.split('?');
    if (query !== 'markup') return undefined;
    return `export default ${JSON.stringify(expand(readFileSync(path, 'utf8'), path))}`;
  },
};
