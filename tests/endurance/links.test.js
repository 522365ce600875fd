// Fuzzed links in a browser.
import assert from 'node:assert/strict';
import { readJson } from '../support/engine.js';
import { Mutator } from '../support/fuzz.js';
import { pageTest } from '../support/page-test.js';

const [seconds, seed] = [Number(process.env.FUZZ_SECONDS ?? 120), Number(process.env.SEED ?? 2)];

/** With a right checksum, so that the damage gets past it. */
function fragmentOf(json) {
  const payload = Buffer.from(json).toString('base64url');
  const sum = [...payload].reduce(
    (hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193),
    0x811c9dc5,
  );
  return `#v=1&sum=${(sum >>> 0).toString(36)}&s=${payload}`;
}

for (const [path, sample] of [
  ['', 'workbench'],
  ['data.html', 'equation'],
]) {
  pageTest(`fuzz the links of the ${sample} sample`, { path }, async (lab, page) => {
    const [mutator, deadline, saved] = [
      new Mutator(seed),
      Date.now() + 500 * seconds,
      readJson(`tests/fixtures/v1/${sample}.json`),
    ];
    while (Date.now() < deadline) {
      const mutated = mutator.json(mutator.pick([saved, mutator.json(saved)])) ?? null;
      // A link for the other view would leave the page.
      const json = JSON.stringify(
        mutated?.constructor === Object
          ? {
              ...mutated,
              page:
                mutated.page?.constructor === Object
                  ? { ...mutated.page, view: saved.page.view }
                  : saved.page,
            }
          : mutated,
      );
      const fragment = mutator.pick([
        fragmentOf(json),
        fragmentOf(json),
        mutator.text(fragmentOf(json)),
      ]);
      const trouble = await page.evaluate(async (fragment) => {
        location.hash = fragment;
        for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
        return /stopped unexpectedly|keeps stopping|Cannot read|is not a function|is not iterable|Cannot use/.exec(
          document.body.innerText,
        )?.[0];
      }, fragment);
      assert.equal(trouble ?? lab.errors[0], undefined, `${trouble ?? lab.errors[0]} on ${json}`);
    }
  });
}
