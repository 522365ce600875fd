#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { serve } from './server.js';

const USAGE =
  'Usage: tikhonov-lab [--port N]\nServes Tikhonov Lab on 127.0.0.1. The port is 8080 by default; 0 takes any free one.';

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}

function readOptions() {
  try {
    return parseArgs({
      options: { port: { type: 'string', default: '8080' }, help: { type: 'boolean', short: 'h' } },
    }).values;
  } catch (error) {
    fail(`${error.message}\n${USAGE}`);
  }
}

const { port, help } = readOptions();
if (help) {
  console.log(USAGE);
} else if (!/^\d+$/.test(port) || Number(port) > 65535) {
  fail(`The port must be a whole number from 0 to 65535, not "${port}".`);
} else {
  const { url } = await serve(Number(port)).catch((error) => {
    const cause = { EADDRINUSE: 'is taken', EACCES: 'needs more rights than you have' }[error.code];
    fail(cause ? `Port ${port} ${cause}. Choose another with --port.` : error.message);
  });
  console.log(`Tikhonov Lab is at ${url}`);
}
