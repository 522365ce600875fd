// Installs the npm package and the crate as a stranger would, outside the checkout. The checks
// through git see only what is committed.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureChromium, ensureNodeModules } from './lib/setup.js';
import { root, say, tool } from './lib/shell.js';

const scratch = mkdtempSync(join(tmpdir(), 'tikhonov-lab-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const repository = pathToFileURL(root).href.replace(/\/$/, '');

const PROGRAM = `import { Stepper } from 'tikhonov-lab';
const objective = { kind: 'leastSquares', a: [[1, 2]], b: [4] };
const stepper = new Stepper({ objective, set: { kind: 'whole' }, method: 'accelerated' });
console.log(stepper.run(1000).x.map((entry) => entry.toFixed(4)).join());
`;
const ANSWER = '0.8000,1.6000';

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

/**
 * @param {string} name
 * @param {Record<string, string>} files
 */
function project(name, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(scratch, name, path)), { recursive: true });
    writeFileSync(join(scratch, name, path), text);
  }
  return join(scratch, name);
}

/** @param {string} folder */
async function checkCommand(folder) {
  // Node alone is on PATH, and so no Rust.
  const env = { ...process.env, PATH: [dirname(process.execPath), '/bin'].join(delimiter) };
  const command = join(folder, 'node_modules/.bin/tikhonov-lab');
  const server = spawn(command, ['--port', '0'], { env });
  try {
    const url = new URL(/http\S+/.exec(String(await once(server.stdout, 'data')))?.[0] ?? '');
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

/** @param {string} folder */
async function checkBundler(folder) {
  const [{ build, preview }, { chromium }] = await Promise.all([
    import('vite'),
    import('playwright-core'),
  ]);
  const config = {
    root: folder,
    configFile: false,
    logLevel: 'error',
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  const [server, browser] = [
    await preview(config),
    await chromium.launch({ executablePath: ensureChromium() }),
  ];
  const page = await browser.newPage();
  const [message] = await Promise.all([
    page.waitForEvent('console', (entry) => entry.type() === 'log'),
    page.goto(server.resolvedUrls.local[0]),
  ]);
  assert.equal(message.text(), ANSWER);
  await Promise.all([browser.close(), server.close()]);
}

ensureNodeModules();
const app = { 'package.json': '{ "type": "module" }', 'main.js': PROGRAM };

say('npm pack, installed without scripts');
const archive = join(
  scratch,
  runIn(root, ['npm', 'pack', '--silent', '--pack-destination', scratch]).split('\n').at(-1),
);
const typed = `import { solve, type State } from 'tikhonov-lab';
export const state: State = solve({ objective: { kind: 'formula', text: 'x' }, set: { kind: 'orthant' } });
// @ts-expect-error There is no such kind of set.
solve({ objective: { kind: 'formula', text: 'x' }, set: { kind: 'cube' } });
`;
const packed = project('packed', {
  ...app,
  'typed.ts': typed,
  'index.html': '<script type="module" src="./main.js"></script>',
});
runIn(packed, ['npm', 'install', '--ignore-scripts', archive]);
assert.equal(runIn(packed, ['node', 'main.js']), ANSWER);
runIn(packed, [
  ...tool('typescript/bin/tsc'),
  '--strict',
  '--noEmit',
  '--module',
  'nodenext',
  'typed.ts',
]);
await checkCommand(packed);
await checkBundler(packed);

say('The crate as a git dependency');
const manifest = `[package]\nname = "user"\nedition = "2024"\n[dependencies]\ntikhonov-lab = { git = "${repository}" }\n`;
const crate = project('crate', { 'Cargo.toml': manifest, 'src/main.rs': '' });
copyFileSync(join(root, 'examples/custom.rs'), join(crate, 'src/main.rs'));
assert.match(runIn(crate, ['cargo', 'run', '--quiet']), /^Settled/);
assert.doesNotMatch(runIn(crate, ['cargo', 'tree']), /wasm-bindgen|web-sys|plotters/);

say('cargo package');
runIn(root, [
  'cargo',
  'package',
  '--quiet',
  '--allow-dirty',
  '--target-dir',
  join(crate, 'target'),
]);

say('npm install from a git URL, which builds from nothing and takes minutes');
const cloned = project('cloned', app);
runIn(cloned, ['npm', 'install', `git+${repository}`]);
assert.equal(runIn(cloned, ['node', 'main.js']), ANSWER);
assert.match(
  readFileSync(join(cloned, 'node_modules/tikhonov-lab/dist/index.html'), 'utf8'),
  /Tikhonov Lab/,
);
say('All of the packages work');
