// The long runs in a browser: a random user, fuzzed links, and memory.
import assert from 'node:assert/strict';
import { instrument } from '../../benches/probes.js';
import { readJson } from '../support/engine.js';
import { Mutator } from '../support/fuzz.js';
import { pageTest } from '../support/page-test.js';
import { actAtRandom } from '../support/random-user.js';

const [seconds, seed] = [Number(process.env.FUZZ_SECONDS ?? 120), Number(process.env.SEED ?? 2)];

pageTest(
  'a random user breaks nothing in 2,000 actions',
  { reducedMotion: 'no-preference' },
  (lab) => actAtRandom(lab, seed, 2000),
);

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

pageTest(
  'memory levels off over 10,000 slider moves and ten million iterations',
  { prepare: (page) => page.addInitScript(instrument) },
  async (lab, page) => {
    const devtools = await page.context().newCDPSession(page);
    const megabytes = async () => {
      await devtools.send('HeapProfiler.collectGarbage');
      const wasm = await page.evaluate(() => window.wasmMemory.buffer.byteLength);
      return [wasm / 1e6, (await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6];
    };
    const move = (count) =>
      page.evaluate(async (count) => {
        const sliders = [...document.querySelectorAll('#sliders [type=range]')].filter((slider) =>
          slider.checkVisibility(),
        );
        for (let i = 0; i < count; i++) {
          const slider = sliders[i % sliders.length];
          slider.value =
            Number(slider.min) + (slider.max - slider.min) * (0.5 + 0.45 * Math.sin(i));
          slider.dispatchEvent(new Event('input'));
          if (i % 4 === 0) await new Promise(requestAnimationFrame);
        }
      }, count);
    const assertLevel = (what, early, late) => {
      console.log(
        `${what}: wasm and heap ${early.map((size) => size.toFixed(1))} MB, then ${late.map((size) => size.toFixed(1))} MB`,
      );
      assert.ok(late[0] < early[0] + 4 && late[1] < early[1] + 0.5, what);
    };

    await lab.type('Iterations', 2000);
    await move(2000);
    const early = await megabytes();
    await move(8000);
    assertLevel('2,000 and 10,000 moves', early, await megabytes());

    await lab.choose('Problem', 'edge');
    await lab.type('Iterations', 2e6);
    const before = await megabytes();
    await lab.type('Iterations', 1e7);
    assert.equal((await lab.numbers()).iterations, 1e7);
    assertLevel('2 and 10 million iterations', before, await megabytes());
  },
);
