// Installs Debian packages, without ever removing one.
import { readSync } from 'node:fs';
import tty from 'node:tty';
import { attempt, findProgram, output, say } from './shell.js';

const INSTALL = ['apt-get', 'install', '--no-remove', '--no-upgrade', '--no-install-recommends'];

/**
 * Whether apt offers the packages, and can install them beside everything that is there.
 * @param {string[]} packages
 */
function canInstall(packages) {
  return output([...INSTALL, '--simulate', ...packages]) !== undefined;
}

/** @param {string} question */
function userAgrees(question) {
  process.stderr.write(`${question} [y/N] `);
  const answer = Buffer.alloc(256);
  try {
    return /^y(es)?$/i.test(answer.toString('utf8', 0, readSync(0, answer)).trim());
  } catch {
    return false;
  }
}

/**
 * Installs the packages if this is root and nothing has to make way for them. At a terminal it asks
 * first. Returns whether they were installed.
 * @param {string[]} packages
 */
export function installWithApt(packages) {
  if (process.getuid?.() !== 0 || !findProgram(['apt-get'])) return false;
  const names = packages.join(', ');
  if (tty.isatty(0) && !userAgrees(`Install ${names} on this system with apt?`)) return false;
  attempt(['apt-get', 'update', '-qq']);
  if (!canInstall(packages)) {
    say(`apt does not offer ${names}, or would have to remove another package to install it`);
    return false;
  }
  say(`Installing ${names} with apt`);
  return attempt([...INSTALL, '--yes', ...packages], { DEBIAN_FRONTEND: 'noninteractive' });
}

/**
 * How the user can install the packages, if apt can do that here.
 * @param {string[]} packages
 */
export function aptAdvice(packages) {
  if (!canInstall(packages)) return undefined;
  const command = `apt-get install --no-remove ${packages.join(' ')}`;
  return findProgram(['sudo']) ? `Run: sudo ${command}` : `Run as root: ${command}`;
}
