// A panic leaves the module unusable, so this test has a process to itself.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pageSpectrumKernel } from '../../pkg/tikhonov_lab.js';
import '../support/engine.js';

test('a panic reaches the console with its message', (t) => {
  const { mock } = t.mock.method(console, 'error', () => undefined);
  const equation = { kind: 'integralEquation', name: 'shaw', n: 16 };
  // This function is the page's own, and does not check the number of bands.
  assert.throws(() => pageSpectrumKernel(equation, 2 ** 30), WebAssembly.RuntimeError);
  assert.match(mock.calls[0].arguments[0], /panicked at .*capacity overflow/s);
});
