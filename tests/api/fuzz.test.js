import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Mutator, READERS, tryInput } from '../support/fuzz.js';

for (const [reader, [make]] of Object.entries(READERS)) {
  test(`the ${reader} reader takes or refuses each of 1,500 mutations`, () => {
    const mutator = new Mutator(1);
    const outcomes = Array.from({ length: 1500 }, () => tryInput(reader, make(mutator)));
    assert.equal(new Set(outcomes).size, 2);
  });
}
