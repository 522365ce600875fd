// Fuzzes the page's readers of binary files, for FUZZ_SECONDS each.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FORMATS, tryFile } from '../support/fuzz-formats.js';
import { Mutator } from '../support/fuzz.js';

const [seconds, seed] = [Number(process.env.FUZZ_SECONDS ?? 120), Number(process.env.SEED ?? 2)];

for (const [format, make] of Object.entries(FORMATS)) {
  test(`fuzz ${format} files`, async (t) => {
    const [mutator, deadline, counts] = [new Mutator(seed), Date.now() + 1000 * seconds, [0, 0]];
    while (Date.now() < deadline) counts[Number(await tryFile(format, make(mutator)))]++;
    t.diagnostic(`${counts[0]} refused, ${counts[1]} accepted`);
    assert.ok(Math.min(...counts) > 0);
  });
}
