// Drives the built site in WebKitGTK by WebDriver, on a display of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../../npm/server.js';
import { ensureWebKit } from '../../scripts/lib/setup.js';

const HOST = '127.0.0.1';

/** Runs inside the page, before its own scripts. */
function keepErrors() {
  window.errors = [];
  const keep = ({ message, reason, target }) =>
    window.errors.push(String(message ?? reason ?? `${target.src ?? target.href} did not load`));
  addEventListener('error', keep, true);
  addEventListener('unhandledrejection', keep);
}

async function listen(server) {
  await once(server.listen(0, HOST), 'listening');
  return server.address().port;
}

/** WebDriver reports no errors and has no init scripts, so each page is served with `keepErrors`. */
function watching(site) {
  return createServer(async (request, response) => {
    const answer = await fetch(new URL(site.url).origin + request.url);
    const type = answer.headers.get('Content-Type') ?? 'text/plain';
    const body = type.startsWith('text/html')
      ? (await answer.text()).replace('<title', `<script>(${keepErrors})()</script><title`)
      : Buffer.from(await answer.arrayBuffer());
    response.writeHead(answer.status, { 'Content-Type': type }).end(body);
  });
}

/** Tries until the result is truthy, for a minute at most. */
async function eventually(attempt, what) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(100)) {
    const result = await attempt();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export async function launchWebKit() {
  const { driver, xvfbRun } = ensureWebKit();
  const site = await serve(0);
  const [front, spare] = [watching(site), createServer()];
  const [sitePort, port] = [await listen(front), await listen(spare)];
  await once(spare.close(), 'close');
  const options = ['--auto-servernum', '--server-args=-screen 0 1440x900x24'];
  // In a group of its own, so that the display and the browser end with it.
  const child = spawn(xvfbRun, [...options, driver, `--host=${HOST}`, `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
  });
  const stop = async () => {
    if (child.exitCode === null) process.kill(-child.pid);
    front.close().closeAllConnections();
    await site.close();
  };
  const call = async (method, path, body) => {
    const answer = await fetch(`http://${HOST}:${port}${path}`, {
      method,
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(90_000),
    });
    const { value } = await answer.json();
    if (!answer.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };

  let session;
  try {
    await eventually(() => call('GET', '/status').catch(() => false), 'WebKitWebDriver');
    session = `/session/${(await call('POST', '/session', { capabilities: {} })).sessionId}`;
    await call('POST', `${session}/window/rect`, { width: 1400, height: 860 });
  } catch (error) {
    await stop();
    throw error;
  }
  const evaluate = (script, ...args) =>
    call('POST', `${session}/execute/sync`, { script: `return (${script})(...arguments)`, args });
  return {
    evaluate,
    waitFor: (script, ...args) => eventually(() => evaluate(script, ...args), `${script} ${args}`),
    goTo: (path) => call('POST', `${session}/url`, { url: `http://${HOST}:${sitePort}/${path}` }),
    async click(value) {
      const found = await call('POST', `${session}/element`, { using: 'css selector', value });
      await call('POST', `${session}/element/${Object.values(found)[0]}/click`, {});
    },
    screenshot: async () => Buffer.from(await call('GET', `${session}/screenshot`), 'base64'),
    close: () => call('DELETE', session).finally(stop),
  };
}
