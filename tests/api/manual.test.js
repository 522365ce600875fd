// Runs the manual's examples through the package's entry. `expression; // → JSON` is checked, with
// numbers to three decimals.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readProjectFile } from '../support/engine.js';

const entry = new URL('../../npm/node.js', import.meta.url).href;
const pages = ['api', 'exact', 'files', 'pictures', 'tutorial']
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
