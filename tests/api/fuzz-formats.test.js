import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FORMATS, tryFile } from '../support/fuzz-formats.js';
import { Mutator } from '../support/fuzz.js';

for (const [format, make] of Object.entries(FORMATS)) {
  // An archive takes far longer to open than a bare file.
  const count = ['npy', 'mat'].includes(format) ? 1500 : 200;
  test(`each of ${count} mutations of ${format} files is opened or refused`, async () => {
    const [mutator, outcomes] = [new Mutator(1), new Set()];
    for (let i = 0; i < count; i++) outcomes.add(await tryFile(format, make(mutator)));
    assert.equal(outcomes.size, 2);
  });
}
