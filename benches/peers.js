// Starts the peers, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensurePeers } from '../scripts/lib/setup.js';
import { root } from '../scripts/lib/shell.js';

const resultOf = (program, ...args) =>
  JSON.parse(
    execFileSync(program, args.map(String), { cwd: root, encoding: 'utf8', maxBuffer: 1e8 }),
  );

export const scriptPeer = (name, input) =>
  resultOf(process.execPath, 'benches/plain-work.js', name, JSON.stringify(input));

let python;
export const nativePeer = (task, ...args) =>
  resultOf((python ??= ensurePeers()), 'benches/peers.py', task, JSON.stringify(args));

/** Writes each `{ a, b }` in turn for a native peer, and returns the file's path. */
export function systemsFile(...systems) {
  const file = join(root, 'target/problem.bin');
  writeFileSync(file, Float64Array.from(systems.flatMap(({ a, b }) => [...a.data, ...b])));
  return file;
}
