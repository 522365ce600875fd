// Runs the manual's examples through the package's entry. `expression; // → JSON` is checked, with
// numbers to three decimals.
import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { readProjectFile } from '../support/engine.js';

const entry = new URL('../../npm/node.js', import.meta.url).href;
const pages = ['programming/api', 'mathematics/exact', 'learning/tutorial']
  .map((name) => readProjectFile(`docs/${name}.md`))
  .join('');
const examples = [...pages.matchAll(/```js\r?\n([^]*?)```/g)];
const rounded = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, part) => (typeof part === 'number' ? Number(part.toFixed(3)) : part)),
  );

test('the examples in the manual give what they say', async () => {
  const results = [];
  for (const [, code] of examples) {
    const checked = code
      .replace("'tikhonov-lab'", `'${entry}'`)
      .replace(/^(.*); \/\/ → (.*)$/gm, 'results.push([$1, $2]);');
    results.push(
      ...(
        await import(
          `data:text/javascript,${encodeURIComponent(`export const results = [];${checked}`)}`
        )
      ).results,
    );
  }
  assert.ok(results.length >= 8);
  for (const [found, claimed] of results) assert.deepEqual(rounded(found), claimed);
});

test('every link within the manual leads to a page and a heading', () => {
  const root = new URL('../../', import.meta.url);
  const manual = readdirSync(new URL('docs', root), { recursive: true }).filter((name) =>
    name.endsWith('.md'),
  );
  const read = (url) => String(readProjectFile(url.pathname.slice(root.pathname.length)));
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-');
  for (const page of ['README.md', ...manual.map((name) => `docs/${name}`)]) {
    const from = new URL(page, root);
    for (const [, link] of read(from).matchAll(/\]\((?!http)([^)]+)\)/g)) {
      const to = new URL(link, from);
      assert.ok(existsSync(to), `${page}: ${link}`);
      const anchors =
        to.hash &&
        read(to)
          .match(/^#+ .*/gm)
          .map(anchorOf);
      assert.ok(!to.hash || anchors.includes(decodeURI(to.hash.slice(1))), `${page}: ${link}`);
    }
  }
});
