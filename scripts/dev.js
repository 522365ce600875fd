// Serves the page from its source. A change to it reloads the page, and one to Rust rebuilds the module.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildModule } from './lib/build.js';
import { buildFonts } from './lib/fonts.js';
import { ensureNodeModules } from './lib/setup.js';
import { root } from './lib/shell.js';

/** A rebuild is a process of its own, so that the server outlives an error and answers meanwhile. */
const MODULE_ONLY = '--module-only';

ensureNodeModules();
buildModule('quick');
if (process.argv.includes(MODULE_ONLY)) process.exit();
await buildFonts();

const server = await (
  await import('vite')
).createServer({ configFile: join(root, 'vite.config.js') });
(await server.listen()).printUrls();

let [rebuilt, isDue] = [Promise.resolve(), false];
watch(join(root, 'src'), { recursive: true }, () => {
  if (isDue) return;
  isDue = true;
  rebuilt = rebuilt.then(async () => {
    // One save can come as several events.
    await new Promise((resolve) => setTimeout(resolve, 100));
    isDue = false;
    const script = [fileURLToPath(import.meta.url), MODULE_ONLY];
    const [status] = await once(spawn(process.execPath, script, { stdio: 'inherit' }), 'exit');
    if (status === 0) server.ws.send({ type: 'full-reload' });
  });
});
