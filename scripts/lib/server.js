// Serves the built site on this machine only.
import { join } from 'node:path';
import { root } from './shell.js';

/**
 * Takes the next free port if `port` is in use, or any free one for 0.
 * @param {number} port
 * @param {string} [base] the path to serve the site under
 */
export async function serve(port, base = '/') {
  // Imported here because set-up may only just have installed it.
  const { preview } = await import('vite');
  const server = await preview({
    configFile: join(root, 'vite.config.js'),
    base,
    logLevel: 'warn',
    preview: { host: '127.0.0.1', port },
  });
  return { url: server.resolvedUrls?.local[0] ?? '', close: () => server.close() };
}
