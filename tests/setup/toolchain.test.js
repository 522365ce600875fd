import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { RUSTUP_FOLDER, debian, onMachine, rust, rustup } from '../support/mock-machine.js';

const WASM = 'rust.ensureWasmToolchain()';
const APT = ['apt-get update', 'apt-get install'];
const offline = rustup({ download: 'false' });

describe('set-up', { skip: process.platform === 'win32' && 'the mocks are shell scripts' }, () => {
  test('the cargo with the target is chosen, with its own compiler, wherever it is on PATH', () => {
    const machine = { ...rust('bin'), ...rustup(), [`${RUSTUP_FOLDER}/wasm`]: '', ...debian() };
    const { result, changes } = onMachine(machine, WASM);
    assert.equal(result.cargo, `${RUSTUP_FOLDER}/cargo`);
    assert.equal(result.env.RUSTC, `${RUSTUP_FOLDER}/rustc`);
    assert.deepEqual(changes, []);
  });

  test('Clippy fails the tests only in the version that the project is developed with', () => {
    const levelOf = (version) => onMachine({}, `rust.lintLevel({ version: '${version}' })`).result;
    assert.deepEqual(levelOf('1.95.1'), ['--', '--deny', 'warnings']);
    for (const other of ['1.88.0', '1.98.0', '1.950.0'])
      assert.deepEqual(levelOf(other), ['--', '--cap-lints', 'warn']);
  });

  test('rustup comes before apt, even for root', () => {
    const { result, changes } = onMachine({ ...rust('bin'), ...rustup(), ...debian() }, WASM);
    assert.equal(result.cargo, `${RUSTUP_FOLDER}/cargo`);
    assert.deepEqual(changes, ['rustup target']);
  });

  test("Debian's Rust comes next, if rustup fails or hangs, and later builds do not wait again", () => {
    for (const [download, limit] of [['false'], ['exec /bin/sleep 600', 500]]) {
      const machine = { ...rustup({ download }), ...debian() };
      const { result, changes, calls } = onMachine(machine, `rust.ensureWasmToolchain(${limit})`);
      assert.equal(result.cargo, 'debian/bin/cargo');
      assert.deepEqual(changes, ['rustup target', ...APT]);
      assert.match(
        calls.find((call) => call.includes('--yes')),
        /--no-remove/,
      );
    }
    const built = { ...offline, ...debian(), installed: '', 'target/debian/built': '' };
    const { result, changes } = onMachine(built, WASM);
    assert.deepEqual([result.cargo, changes], ['debian/bin/cargo', []]);
  });

  test("a distribution's Rust is never removed, and the advice needs no rustup command", () => {
    const { result, marks, said } = onMachine(
      { ...rust('bin'), ...debian({ hasConflict: true }) },
      WASM,
    );
    assert.deepEqual([result, marks], [undefined, []]);
    assert.match(
      said,
      /Found Rust 1\.95\.0 at bin\/rustc\.\nInstall Rust from https:\/\/rustup\.rs/,
    );
    assert.doesNotMatch(said, /Run/);
  });

  test('apt installs only for root, and at a terminal only after a yes', () => {
    for (const user of [{ uid: 1000 }, { answer: '\n' }, { answer: 'no\n' }, { answer: '' }])
      assert.deepEqual(onMachine(debian(), WASM, user).changes, []);
    const { changes, said } = onMachine(debian(), WASM, { answer: 'y\n' });
    assert.deepEqual(changes, APT);
    assert.match(said, /Install rustc-web.*\?/);
  });

  test('a Rust that is too old is named, passed over and left as it is', () => {
    const old = { ...rustup({ version: '1.9.0' }), [`${RUSTUP_FOLDER}/wasm`]: '' };
    const { result, changes, said } = onMachine(old, WASM);
    assert.deepEqual([result, changes], [undefined, []]);
    assert.match(said, /Rust 1\.\d+ or later[^]*Found Rust 1\.9\.0[^]*bin\/rustup update stable/);
    const both = { ...rust('bin', '1.63.0'), ...rustup({ version: '1.100.0' }) };
    assert.equal(onMachine(both, 'rust.nativeRust()').result.cargo, `${RUSTUP_FOLDER}/cargo`);
  });

  test('rustfmt comes from rustup, and never brings in a second Rust through apt', () => {
    const FMT = "rust.ensureCargoTool('fmt')";
    const added = onMachine({ ...rust('bin'), ...rustup(), ...debian() }, FMT);
    assert.equal(added.result.cargo, `${RUSTUP_FOLDER}/cargo`);
    const { result, changes, said } = onMachine({ ...rust('bin'), ...debian() }, FMT);
    assert.deepEqual([result, changes], [undefined, []]);
    assert.match(said, /with rustfmt[^]*https:\/\/rustup\.rs/);
  });

  test('a missing linker is named', () => {
    assert.match(onMachine({ ...rustup(), 'bin/cc': undefined }, WASM).said, /needs cc/);
  });

  test('rsvg-convert is installed, or the advice names a command that the user has', () => {
    const RSVG = 'setup.ensureRsvgConvert()';
    assert.equal(onMachine(debian(), RSVG).result, 'bin/rsvg-convert');
    for (const [machine, advice] of [
      [{ ...debian(), 'bin/sudo': '' }, /Run: sudo apt-get install --no-remove librsvg2-bin/],
      [debian(), /Run as root: apt-get/],
      [{ 'bin/brew': '' }, /Run: brew install librsvg/],
      [{}, /rsvg-convert\. Install your system's/],
    ])
      assert.match(onMachine(machine, RSVG, { uid: 1000 }).said, advice);
  });

  test('a Node.js that the tools do not support is refused by name', () => {
    const said = (node, name) => onMachine({}, `setup.ensureNode(${name})`, { node }).said;
    for (const node of ['20.9.0', '21.7.3'])
      assert.match(said(node), new RegExp(`needs Node.js .* this is ${node}`));
    for (const node of ['20.19.0', '22.12.0']) assert.equal(said(node), '');
    assert.match(said('22.12.0', "'eslint'"), /eslint needs Node.js/);
    assert.equal(said('24.0.0', "'eslint'"), '');
  });
});
