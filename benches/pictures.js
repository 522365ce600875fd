// Deblurring and tomography beside SciPy, large pictures, and the page while it solves.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chosenFrom, root } from '../scripts/lib/shell.js';
import { launch } from '../tests/support/browser.js';
import { Stepper, memory, solve } from '../tests/support/engine.js';
import { seededRandom } from '../tests/support/random.js';
import { nativePeer } from './peers.js';
import { timeFrames } from './probes.js';
import { fastest, framesPerSecond, percentile, table } from './report.js';

const UNIT_BOX = { kind: 'box', lower: 0, upper: 1 };
const GAUSSIAN = { kind: 'gaussian', deviation: 2.5 };
const imaging = (name, size, through) => ({
  kind: 'imaging',
  picture: { name, size },
  through,
  noise: 0.01,
});
const norm = (vector) => Math.sqrt(vector.reduce((sum, entry) => sum + entry * entry, 0));
const apart = (x, goal) => norm(x.map((entry, i) => entry - goal[i])) / norm(goal);

function vectorFile(vector) {
  const file = join(root, 'target/picture.bin');
  writeFileSync(file, Float64Array.from(vector));
  return file;
}

/** Of one iteration, from the difference between a long run and a short one. */
function iterationTime(scenario, iterations) {
  const stepper = new Stepper(scenario);
  const time = (count) => fastest(() => stepper.run(count), 3);
  const result = (time(iterations) - time(0)) / iterations;
  stepper.free();
  return result;
}

function deblurring() {
  const [size, eps, accuracy] = [256, 2 ** -9, 3e-3];
  const start = { picture: 'data' };
  const made = { objective: imaging('coast', size, GAUSSIAN), set: { kind: 'whole' }, start };
  const b = Float64Array.from(solve({ ...made, stop: { maxIterations: 0 } }).x);
  const bell = Array.from({ length: 21 }, (_, i) => Math.exp(-0.5 * ((i - 10) / 2.5) ** 2));
  const line = bell.map((weight) => weight / bell.reduce((sum, entry) => sum + entry));
  const psf = line.map((down) => line.map((across) => down * across));
  const peer = nativePeer('deblur', vectorFile(b), size, line, eps, accuracy);

  const rows = [
    { eps0: 1, nu: 0.5, sigma: 1 },
    { eps0: 1, nu: 0.5, sigma: 0.5 },
    { eps0: 1, nu: 0.125, sigma: 0.5 },
  ].map((params) => {
    const scenario = {
      objective: { kind: 'blur', width: size, height: size, psf, b },
      set: UNIT_BOX,
      method: 'accelerated',
      params,
      stop: { finalEps: eps },
    };
    const { x, level, iterations } = solve(scenario);
    const [time, error] = [fastest(() => solve(scenario), 7), apart(x, peer.goal)];
    if (error > accuracy) throw new Error(`The answer is ${error} from z(ε).`);
    return {
      'ν, σ': `${params.nu}, ${params.sigma}`,
      Levels: level,
      Iterations: iterations,
      Error: error.toExponential(0),
      accelerated: time.toFixed(0),
      [`L-BFGS-B, memory ${peer.memory}, ${peer.iterations} iterations`]: peer.time.toFixed(0),
      'Times as fast': (peer.time / time).toFixed(1),
    };
  });
  table(
    'Deblurring 256×256, a Gaussian of 2.5 pixels, in [0, 1], from ε = 1 down to 2⁻⁹: ms',
    rows,
  );
}

function tomography() {
  const [size, rays, random] = [128, 182, seededRandom(1)];
  const angles = Array.from({ length: 24 }, (_, i) => (Math.PI * i) / 24);
  const b = Float64Array.from({ length: 24 * rays }, () => 50 * random());
  const scenario = {
    objective: { kind: 'tomography', size, angles, rays, b },
    set: { kind: 'whole' },
    method: 'gpm',
    params: { step: 1e-4 },
  };
  const peer = nativePeer('scan', vectorFile(b), size, angles, rays, 1e-4);
  const error = apart(solve({ ...scenario, stop: { maxIterations: 2 } }).x, peer.x);
  if (error > 1e-9) throw new Error(`Two steps differ by ${error}.`);
  table('A tomography gradient, 128×128 from 24 angles: ms', [
    {
      'A whole iteration of gpm': iterationTime(scenario, 300).toFixed(2),
      'SciPy’s two sparse products': peer.time.toFixed(2),
      Difference: error.toExponential(0),
    },
  ]);
}

function setUp() {
  const [size, b] = [1024, (length) => new Float64Array(length).fill(1)];
  const random = seededRandom(1);
  const psf = Array.from({ length: 255 }, () => Array.from({ length: 255 }, random));
  const angles = Array.from({ length: 360 }, (_, i) => (Math.PI * i) / 360);
  const rows = [
    { kind: 'blur', width: size, height: size, psf, b: b(size * size) },
    { kind: 'tomography', size, angles, rays: size, b: b(360 * size) },
  ].map((objective) => ({
    Objective: objective.kind,
    'new Stepper': fastest(() => new Stepper({ objective, set: UNIT_BOX }).free(), 1).toFixed(0),
  }));
  table('Setting up 1024×1024, with a psf of 255 or 360 angles: ms', rows);
}

function large() {
  const scan = { kind: 'scan', angles: 24 };
  const rows = [
    ['Gaussian', GAUSSIAN, 'gprm'],
    ['Gaussian', GAUSSIAN, 'accelerated'],
    ['Motion, 17 pixels', { kind: 'motion', length: 17, angle: 20 }, 'gprm'],
    ['Disc, radius 6', { kind: 'disc', radius: 6 }, 'gprm'],
    ['Disc, radius 20', { kind: 'disc', radius: 20 }, 'gprm'],
    ['Scan, 24 angles', scan, 'gprm'],
  ].map(([Operator, through, Method]) => {
    const [small, big] = [256, 1024].map((size) => {
      const objective = imaging(through === scan ? 'head' : 'coast', size, through);
      const params = { eps0: 1e-4 };
      return iterationTime(
        { objective, set: UNIT_BOX, method: Method, params },
        size > 256 ? 10 : 40,
      );
    });
    return {
      Operator,
      Method,
      '256×256': small.toFixed(2),
      '1024×1024': big.toFixed(1),
      Ratio: (big / small).toFixed(1),
      'Wasm memory so far, MB': (memory.buffer.byteLength / 1e6).toFixed(0),
    };
  });
  table('An iteration on a small and a large picture: ms', rows);
}

async function page() {
  const site = await launch();
  const rows = [];
  for (const Example of ['The ghost', 'Three regularizers', 'A blurred coast']) {
    const lab = await site.open({ path: 'pictures.html', reducedMotion: 'no-preference' });
    const list = lab.page.getByRole('combobox', { name: 'Problem' });
    await list.selectOption('Out of focus');
    await list.selectOption(Example);
    const gaps = await lab.page.evaluate(timeFrames, 3);
    rows.push({
      Example,
      'Frames a second': framesPerSecond(gaps).toFixed(1),
      '95th percentile of a frame, ms': percentile(gaps, 0.95).toFixed(1),
    });
    await lab.page.close();
  }
  table('The first three seconds of play, while the worker solves', rows);
  await site.close();
}

const PARTS = { deblurring, tomography, large, setUp, page };
for (const name of chosenFrom(Object.keys(PARTS))) await PARTS[name]();
