// Installs the npm package and the crate as a stranger would, outside the checkout. The checks
// through git see only what is committed. Name `archive`, `crate` or `git` to run only those parts.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { on } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '../tests/support/scratch.js';
import { nativeRust } from './lib/rust.js';
import { ensureChromium, ensureNodeModules } from './lib/setup.js';
import { chosenFrom, root, say } from './lib/shell.js';

const repository = pathToFileURL(root).href.replace(/\/$/, '');

const SOLVING = `const objective = { kind: 'leastSquares', a: [[1, 2]], b: [4] };
const stepper = new Stepper({ objective, set: { kind: 'whole' }, method: 'accelerated' });
console.log(stepper.run(1000).x.map((entry) => entry.toFixed(4)).join());
`;
const ANSWER = '0.8000,1.6000';
const APP = {
  'package.json': '{ "type": "module" }',
  'main.js': `import { Stepper } from 'tikhonov-lab';\n${SOLVING}`,
  'index.html': '<script type="module" src="./main.js"></script>',
  'own.js': `import init, { Stepper } from 'tikhonov-lab/pkg/tikhonov_lab.js';\nawait init();\n${SOLVING}`,
  'own.html': '<script type="module" src="./own.js"></script>',
};
const PAGES = ['index.html', 'own.html'];

/**
 * @param {string} cwd
 * @param {string[]} command
 */
function runIn(cwd, [program, ...args], env = process.env) {
  return execFileSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  }).trim();
}

/** @param {import('node:child_process').ChildProcess} server */
async function addressPrintedBy(server) {
  for await (const [text] of on(server.stdout, 'data', { signal: AbortSignal.timeout(60_000) })) {
    const address = /http:\S+/.exec(String(text));
    if (address) return new URL(address[0]);
  }
}

/** @param {string} folder */
async function checkCommand(folder) {
  // Node alone is on PATH, and so no Rust.
  const env = { ...process.env, PATH: [dirname(process.execPath), '/bin'].join(delimiter) };
  const command = join(folder, 'node_modules/.bin/tikhonov-lab');
  const server = spawn(command, ['--port', '0'], { env });
  try {
    const url = await addressPrintedBy(server);
    assert.match(await (await fetch(url)).text(), /Tikhonov Lab/);
    assert.equal((await fetch(new URL('data.html', url))).status, 200);
    assert.equal((await fetch(new URL('package.json', url))).status, 404);
    const second = spawnSync('npx', ['tikhonov-lab', '--port', url.port], {
      cwd: folder,
      encoding: 'utf8',
    });
    assert.match(second.stderr, /is taken/);
  } finally {
    server.kill();
  }
}

/**
 * Opens both pages under `vite dev`, and then as `vite build` makes them.
 * @param {string} folder
 * @param {number} version
 */
async function checkVite(folder, version) {
  say(`Vite ${version}`);
  runIn(folder, ['npm', 'install', '--ignore-scripts', `vite@${version}`]);
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath: ensureChromium() });
  const vite = join(folder, 'node_modules/vite/bin/vite.js');
  runIn(folder, [process.execPath, vite, 'build', '--logLevel', 'error']);
  for (const command of ['dev', 'preview']) {
    const args = [vite, command, '--host', '127.0.0.1', '--port', '0'];
    const env = { ...process.env, NO_COLOR: '1' };
    const server = spawn(process.execPath, args, { cwd: folder, env });
    try {
      const url = await addressPrintedBy(server);
      for (const name of PAGES) {
        const page = await browser.newPage();
        page.on('pageerror', (error) => console.error(`vite ${command}, ${name}: ${error}`));
        const [message] = await Promise.all([
          page.waitForEvent('console', (entry) => entry.type() === 'log'),
          page.goto(new URL(name, url).href),
        ]);
        assert.equal(message.text(), ANSWER);
        await page.close();
      }
    } finally {
      server.kill();
    }
  }
  await browser.close();
}

async function checkArchive() {
  say('npm pack, installed without scripts');
  const folder = scratchFolder({
    ...APP,
    'vite.config.js': `export default { build: { rollupOptions: { input: ${JSON.stringify(PAGES)} } } };`,
  });
  const packed = runIn(root, ['npm', 'pack', '--silent', '--pack-destination', folder]);
  runIn(folder, ['npm', 'install', '--ignore-scripts', join(folder, packed.split('\n').at(-1))]);
  assert.equal(runIn(folder, ['node', 'main.js']), ANSWER);
  const { typeErrorsIn } = await import('../tests/support/package-types.js');
  assert.deepEqual(typeErrorsIn(folder), []);
  await checkCommand(folder);
  for (const version of [7, 8]) await checkVite(folder, version);
}

function checkCrate() {
  say('The crate as a git dependency');
  const { cargo, env } = nativeRust();
  const cargoIn = (/** @type {string} */ folder, /** @type {string[]} */ ...args) =>
    runIn(folder, [cargo, ...args], { ...process.env, ...env });
  const manifest = `[package]\nname = "user"\nedition = "2024"\n[dependencies]\ntikhonov-lab = { git = "${repository}" }\n`;
  const crate = scratchFolder({ 'Cargo.toml': manifest, 'src/main.rs': '' });
  copyFileSync(join(root, 'examples/custom.rs'), join(crate, 'src/main.rs'));
  assert.match(cargoIn(crate, 'run', '--quiet'), /^Settled/);
  assert.doesNotMatch(cargoIn(crate, 'tree'), /wasm-bindgen|web-sys|plotters/);

  say('cargo package');
  cargoIn(root, 'package', '--quiet', '--allow-dirty', '--target-dir', join(crate, 'target'));
}

function checkGit() {
  say('npm install from a git URL, which builds from nothing and takes minutes');
  const cloned = scratchFolder(APP);
  runIn(cloned, ['npm', 'install', `git+${repository}`]);
  assert.equal(runIn(cloned, ['node', 'main.js']), ANSWER);
  assert.match(
    readFileSync(join(cloned, 'node_modules/tikhonov-lab/dist/index.html'), 'utf8'),
    /Tikhonov Lab/,
  );
}

const PARTS = { archive: checkArchive, crate: checkCrate, git: checkGit };
const chosen = chosenFrom(Object.keys(PARTS));
ensureNodeModules();
for (const name of chosen) await PARTS[name]();
say(`These work: ${chosen.join(', ')}`);
