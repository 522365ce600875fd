// Fuzzes the module's readers, for FUZZ_SECONDS each.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Mutator, READERS, tryInput } from '../support/fuzz.js';

const [seconds, seed] = [Number(process.env.FUZZ_SECONDS ?? 120), Number(process.env.SEED ?? 2)];

for (const [reader, [make]] of Object.entries(READERS)) {
  test(`fuzz the ${reader} reader`, (t) => {
    const [mutator, deadline, counts] = [new Mutator(seed), Date.now() + 1000 * seconds, [0, 0]];
    while (Date.now() < deadline) counts[Number(tryInput(reader, make(mutator)))]++;
    t.diagnostic(`${counts[0]} refused, ${counts[1]} accepted`);
    assert.ok(Math.min(...counts) > 0);
  });
}
