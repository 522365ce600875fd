// Serves the built site to this machine only.
import { once } from 'node:events';
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

const SITE = fileURLToPath(new URL('../dist', import.meta.url));

/** @type {Record<string, string | undefined>} */
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

/**
 * The files are read once, so no request ever names a path on disk. They go out compressed, as from
 * a public host. Rejects if the port is taken.
 * @param {number} port 0 for any free one
 * @param {string} [base] the path to serve the site under
 */
export async function serve(port, base = '/') {
  const names = readdirSync(SITE, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(SITE, name)).isFile(),
  );
  const files = new Map(
    names.map((name) => {
      const plain = readFileSync(join(SITE, name));
      return [base + name.replaceAll(sep, '/'), { plain, gzip: gzipSync(plain) }];
    }),
  );
  const server = createServer((request, response) => {
    const path = (request.url ?? '').split('?')[0].replace(/\/$/, '/index.html');
    const takesGzip = /\bgzip\b/.test(String(request.headers['accept-encoding']));
    const body = files.get(path)?.[takesGzip ? 'gzip' : 'plain'];
    if (request.method !== 'GET' && request.method !== 'HEAD')
      response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404).end('Not found');
    else
      response
        .writeHead(200, {
          'Content-Type': TYPES[extname(path)] ?? 'text/plain',
          'Content-Length': body.length,
          ...(takesGzip && { 'Content-Encoding': 'gzip' }),
          Vary: 'Accept-Encoding',
          'Cache-Control': path.includes('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
        })
        .end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}${base}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
