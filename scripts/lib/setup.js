// Finds, or installs, what the build and the tests need besides Rust.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { aptAdvice, installWithApt } from './apt.js';
import { attempt, fail, findProgram, output, root, run, say } from './shell.js';
import { satisfies } from './versions.js';

/**
 * Ends the script unless this Node.js suits a package.
 * @param {string} [name] a development dependency; by default the project itself
 */
export function ensureNode(name) {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const range = packages[name ? `node_modules/${name}` : ''].engines.node;
  if (satisfies(process.versions.node, range)) return;
  fail(
    `${name ?? 'Tikhonov Lab'} needs Node.js ${range}, and this is ${process.versions.node}. ` +
      'Install a current one from https://nodejs.org and run this again.',
  );
}

export function ensureNodeModules() {
  ensureNode();
  const installed = join(root, 'node_modules/.package-lock.json');
  const wantedSince = statSync(join(root, 'package-lock.json')).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs >= wantedSince) return;
  say('Installing the npm packages');
  run(['npm', 'ci', '--include=dev', '--ignore-scripts']);
}

/**
 * The path of a browser, which is installed if it is missing.
 * @param {string} title
 * @param {string} variable the environment variable that can name it
 * @param {string[]} names on PATH; the first is its Debian package too
 * @param {string[]} places where it is on macOS and Windows
 */
function ensureBrowser(title, variable, names, places) {
  const find = () => process.env[variable] ?? findProgram(names) ?? places.find(existsSync);
  if (!find()) installWithApt([names[0], 'fonts-dejavu-core']);
  const advice = () => aptAdvice([names[0]]) ?? 'Install it as usual on your system.';
  return find() ?? fail(`The tests need ${title}. ${advice()}\nOr set ${variable} to its path.`);
}

/** The headless shell has no window of its own to build, and opens a tab with a third of the work. */
export function ensureChromium() {
  return ensureBrowser(
    'Chromium or Chrome',
    'CHROMIUM_PATH',
    [
      'chromium-headless-shell',
      'chromium',
      'chromium-browser',
      'google-chrome',
      'google-chrome-stable',
    ],
    [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
  );
}

export function ensureFirefox() {
  return ensureBrowser(
    'Firefox',
    'FIREFOX_PATH',
    ['firefox-esr', 'firefox'],
    [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
  );
}

/** The paths of WebKitGTK's WebDriver, and of the program that gives it a display. */
export function ensureWebKit() {
  const packages = ['webkit2gtk-driver', 'xvfb', 'xauth'];
  const find = () => {
    const [driver, xvfbRun] = [findProgram(['WebKitWebDriver']), findProgram(['xvfb-run'])];
    return driver && xvfbRun ? { driver, xvfbRun } : undefined;
  };
  if (!find()) installWithApt([...packages, 'fonts-dejavu-core']);
  const advice = () => aptAdvice(packages) ?? 'Install them as usual on your system.';
  return find() ?? fail(`The endurance tests need WebKitWebDriver and xvfb-run. ${advice()}`);
}

/** The path of rsvg-convert, which draws exported figures as a program without web fonts does. */
export function ensureRsvgConvert() {
  const find = () => findProgram(['rsvg-convert']);
  if (!find()) installWithApt(['librsvg2-bin']);
  const advice = () =>
    aptAdvice(['librsvg2-bin']) ??
    (findProgram(['brew']) ? 'Run: brew install librsvg' : "Install your system's librsvg tools.");
  return find() ?? fail(`The tests need rsvg-convert. ${advice()}`);
}

/** The path of a Python that has the benchmarks' native peers. */
export function ensurePeers() {
  const folder = join(root, 'target/peers');
  const python = join(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  const packages = [
    'numpy',
    'scipy',
    'clarabel',
    'osqp',
    'daqp',
    'piqp',
    'deerlab',
    'scikit-learn',
    'scikit-image',
  ];
  const check = `from importlib.metadata import version; [version(name) for name in ${JSON.stringify(packages)}]`;
  if (output([python, '-c', check]) !== undefined) return python;
  say(`Installing ${packages.join(', ')} in ${folder}`);
  const create = () => attempt(['python3', '-m', 'venv', folder]);
  if (!create() && !(installWithApt(['python3-venv']) && create()))
    fail(
      `Python 3 is needed, with venv. ${aptAdvice(['python3-venv']) ?? 'See https://python.org.'}`,
    );
  run([python, '-m', 'pip', 'install', '--quiet', ...packages]);
  return python;
}
