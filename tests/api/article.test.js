// The article's prose against the engine. A number that no `data-claim` covers is a failure.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CLAIMS } from '../support/article-claims.js';
import { readProjectFile } from '../support/engine.js';

const ARTICLE = String(readProjectFile('www/article.html'))
  .replace(/^.*<main>/s, '')
  .replace(/\s+/g, ' ');

/** An element with a claim. One of its own kind may be nested in it. */
const CLAIM = /<(\w+)[^>]* data-claim="([^"]+)" ?>((?:<\1\b.*?<\/\1 ?>|.)*?)<\/\1 ?>/g;
const marked = [...ARTICLE.matchAll(CLAIM)].map(([, , name, text]) => ({ name, text }));

/** To its last digit. The zeros at the end of a whole number count too. */
function isRoundingOf(text, value) {
  const decimals = text.split('.')[1]?.length ?? 0;
  return text.replaceAll(',', '') === value.toFixed(decimals);
}

/** In a formula, a lone 0, 1 or 2 is notation: an index, a square or a half. */
function uncheckedNumbers(html) {
  const prose = html
    .replace(CLAIM, (_, tag, name, text) =>
      typeof CLAIMS[name] === 'number' || name === 'valley-formula' ? '' : text,
    )
    .replace(/<cite ?>.*?<\/cite ?>|Figure \d+|<[^>]*>/g, '')
    .replace(/\\[([].*?\\[)\]]/g, (formula) =>
      formula.replace(/\\tfrac12|(?<![\d.])[012](?!\.?\d)/g, ''),
    );
  return prose.match(/\d[\d.,]*|\b(?:ten|dozen|hundred|thousand)s?\b/g) ?? [];
}

for (const { name, text } of marked) {
  test(`the article's claim ${name}`, () => {
    const claim = CLAIMS[name];
    if (typeof claim === 'function') claim(text);
    else assert.ok(isRoundingOf(text.trim(), claim), `it says ${text}, and the engine ${claim}`);
  });
}

test('every claim in the article has a check, and every check a claim', () => {
  assert.equal(marked.length, ARTICLE.match(/data-claim=/g).length);
  assert.deepEqual(new Set(marked.map(({ name }) => name)), new Set(Object.keys(CLAIMS)));
});

test('the article has no number that is not checked', () => {
  assert.deepEqual(uncheckedNumbers(ARTICLE), []);
  const careless = '<p>After 12 or a hundred steps, \\(ε = 0.1\\) and \\(x_1^2\\) is 1.</p>';
  assert.deepEqual(uncheckedNumbers(careless), ['12', 'hundred', '0.1', '1.']);
});
