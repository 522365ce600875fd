// Starts the peers, each in a process of its own.
import { execFileSync } from 'node:child_process';
import { ensurePeers } from '../scripts/lib/setup.js';
import { root } from '../scripts/lib/shell.js';

const resultOf = (program, ...args) =>
  JSON.parse(execFileSync(program, args.map(String), { cwd: root, encoding: 'utf8' }));

export const scriptPeer = (name, input) =>
  resultOf(process.execPath, 'benches/plain-work.js', name, JSON.stringify(input));

let python;
export const nativePeer = (...words) =>
  resultOf((python ??= ensurePeers()), 'benches/peers.py', ...words);
