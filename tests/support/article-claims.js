// What the engine says to each `data-claim` in the article. A claim is a number, or a function that
// asserts a statement and is given the marked text.
import assert from 'node:assert/strict';
import { PageLab, PagePicture } from '../../pkg/tikhonov_lab.js';
import { Stepper, assertNear, distance, rangeOf, solve } from './engine.js';
import { importPagePart } from './page-part.js';

const runs = await importPagePart('article/experiments.ts');
const { decades } = await importPagePart('article/scales.ts');
const { VALLEY, NOISE, TILTS, LAX, STRICT, SIGMAS, fixedWeight, withSigma } = runs;

const [TINY, MIDDLE, LARGE, MIDDLING, SHOWN_STEPS, RACE] = [0.001, 0.01, 0.1, 0.5, 1000, 0.01];

const valley = new PageLab(VALLEY);
const star = valley.facts().minNorm;
const offset = ({ x }) => distance(x, star);
const leastBy = (list, measure) => list.reduce((a, b) => (measure(b) < measure(a) ? b : a));
const isRising = (list) => list.every((value, i) => i === 0 || value > list[i - 1]);
const isFalling = (list) => isRising(list.toReversed());
const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);

function* stepsOf(scenario) {
  const stepper = new Stepper(scenario);
  for (let step; (step = stepper.step());) yield step;
}
const traceOf = (scenario) => [...stepsOf(scenario)];
const levelsOf = (scenario) => traceOf(scenario).filter(({ kind }) => kind === 'level');

/** The steps until `hasArrived`, with the scenario's own end lifted unless `stop` is given. */
function stepsUntil(scenario, hasArrived, stop = { maxIterations: 1e6 }) {
  let steps = 0;
  for (const step of stepsOf({ ...scenario, stop })) {
    steps++;
    if (hasArrived(step)) return steps;
  }
  return Infinity;
}
const race = (scenario, stop) => stepsUntil(scenario, (step) => offset(step) <= RACE, stop);
const raceFixed = (eps) => race(fixedWeight(eps), fixedWeight(eps).stop);

const shaken = (noise, eps) =>
  Array.from({ length: TILTS }, (_, i) => valley.shaken(i, noise, eps, 0, 0));

function theoryOf(scenario) {
  const lab = new PageLab(scenario);
  lab.aim({ pass: Number.MAX_SAFE_INTEGER });
  while (!lab.work(10_000));
  return lab.theory();
}

// The valley's f and φ_ε, as the article writes them.
const misfit = ([first, second]) => 0.5 * (0.6 * first + 0.8 * second - 1) ** 2;
const regularized = (x, eps) => misfit(x) + 0.5 * eps * dot(x, x);
const gradient = (x, eps) =>
  [0.6, 0.8].map((entry, i) => entry * (dot([0.6, 0.8], x) - 1) + eps * x[i]);
const alongFloor = (x) => dot([0.8, -0.6], x);

/** The shots of a run on a picture, each with its relative error and its misfit. */
function filmOf({ objective, ...run }) {
  const picture = new PagePicture(objective);
  const [pictureData, film] = [picture.pictureData(), picture.film(run)];
  const shots = [film.shot()];
  while (!shots.at(-1).progress.hasEnded) if (film.advance()) shots.push(film.shot());
  const measured = shots.map(({ pixels, progress }) => ({
    ...progress,
    pixels,
    error: (100 * progress.measures[1]) / pictureData.truthNorm,
    misfit: progress.measures[0],
  }));
  return { pictureData, shots: measured, end: measured.at(-1) };
}

function blurClaims() {
  const [plain, { shots }] = [runs.PLAIN_FIT, runs.REGULARIZED_FIT].map(filmOf);
  const level = (wanted) => shots.find(({ levels }) => levels === wanted);
  const [heavy, good, light] = [level(1), level(runs.GOOD_LEVEL), shots.at(-1)];
  const brightness = ({ pixels }) => pixels.reduce((sum, pixel) => sum + pixel, 0);
  const roughness = ({ pixels }) =>
    pixels.reduce((sum, pixel, i) => sum + Math.abs(pixel - (pixels[i - 1] ?? pixel)), 0);
  return {
    'blur-noise': 100 * runs.PLAIN_FIT.objective.noise,
    'plain-steps': plain.end.iterations,
    'plain-error': plain.end.error,
    'data-error': plain.shots[0].error,
    'regularized-error': good.error,
    'misfit-falls': () => assert.ok(isFalling(plain.shots.map((shot) => shot.misfit))),
    'sharpens-at-first': () => assert.ok(plain.shots[20].error < 0.8 * plain.shots[0].error),
    'fits-better-than-truth': () =>
      assert.ok(plain.end.misfit < 0.5 * plain.pictureData.noise ** 2),
    'dark-or-speckled': () => {
      assert.ok(brightness(heavy) < 0.6 * brightness(good));
      assert.ok(roughness(light) > 3 * roughness(good));
    },
  };
}

function valleyClaims() {
  const weights = decades(-2, 1);
  const worst = (eps) => Math.max(...shaken(NOISE, eps).map((x) => offset({ x })));
  return {
    'star-first': star[0],
    'star-second': star[1],
    noise: NOISE,
    tilts: TILTS,
    'best-weight': leastBy(weights, worst),
    'valley-formula': (text) => {
      const { a, b } = VALLEY.objective;
      assert.ok(text.includes(`(${a[0][0]}\\,x_1 + ${a[0][1]}\\,x_2 - ${b[0]})^2`));
    },
    'keeps-its-place': () => {
      for (let place = 0; place <= 40; place++) {
        const scenario = runs.plainDescent(place / 40);
        const { x, value } = solve(scenario);
        assert.ok(value < 1e-10);
        assertNear(alongFloor(x), alongFloor(scenario.start), 1e-9, `place ${place}`);
      }
    },
    'stay-at-ends': () => {
      for (const noise of [1e-6, 1e-4, NOISE]) {
        const points = shaken(noise, 0);
        const [left, right] = [
          [-0.5, 1.625],
          [2, -0.25],
        ].map((end) => points.filter((point) => distance(point, end) < 0.05).length);
        assert.ok(left > 0 && right > 0);
        assert.equal(left + right, TILTS);
      }
    },
    'path-formula': () => {
      for (const eps of weights)
        assertNear(
          valley.pointOfPath(eps),
          star.map((entry) => entry / (1 + eps)),
          1e-8,
        );
    },
    'within-disc': () => {
      for (const eps of weights)
        for (const point of shaken(NOISE, eps))
          assertNear(point, valley.pointOfPath(eps), NOISE / eps);
    },
  };
}

function scheduleClaims() {
  const cautious = solve(runs.CAUTIOUS);
  const ends = levelsOf(runs.TWO_LEVELS);
  return {
    'tiny-weight': TINY,
    'middle-weight': MIDDLE,
    'large-weight': LARGE,
    'shown-steps': SHOWN_STEPS,
    'tiny-distance': offset(traceOf(fixedWeight(TINY))[SHOWN_STEPS - 1]),
    'large-distance': offset(solve(fixedWeight(LARGE))),
    'hasty-distance': offset(solve(runs.HASTY)),
    'cautious-steps': cautious.iterations,
    'cautious-weight': cautious.eps,
    'race-distance': RACE,
    'race-cautious': race(runs.CAUTIOUS),
    'race-tiny': raceFixed(TINY),
    'race-middle': raceFixed(MIDDLE),
    'race-levels': race(runs.TWO_LEVELS),
    'race-middling': race({ ...VALLEY, params: { ...runs.TWO_LEVELS.params, sigma: MIDDLING } }),
    'sooner-and-higher': () => {
      const tried = [TINY, MIDDLE, LARGE].map(fixedWeight);
      assert.ok(isFalling(tried.map((run) => stepsUntil(run, (step) => offset(step) < 0.2))));
      assert.ok(isRising(tried.map((run) => offset(solve(run)))));
    },
    'hasty-halves': () => {
      const trace = traceOf(runs.HASTY);
      trace.forEach(({ eps }, i) => assert.equal(eps, 0.5 ** (i + 1)));
      assert.notDeepEqual(trace[5].x, trace[4].x);
    },
    // All the weights that are left add up to less than the last.
    'hasty-never': () => {
      const end = solve(runs.HASTY);
      assert.ok(end.eps < 1e-11 && offset(end) > 10 * RACE);
    },
    'early-levels': () => {
      assert.ok(Math.abs(alongFloor(ends[1].x)) < 0.1 * alongFloor(VALLEY.start));
      assert.ok(stepsUntil(runs.TWO_LEVELS, ({ level }) => level > 2) < 12);
    },
    recipe: () => {
      const { lower, upper } = VALLEY.set;
      let [x, eps] = [VALLEY.start, 0.5];
      for (const step of stepsOf(runs.TWO_LEVELS)) {
        const y = gradient(x, eps).map((g, i) => Math.min(Math.max(x[i] - g, lower[i]), upper[i]));
        const [residual, before] = [distance(x, y), regularized(x, eps)];
        const toward = (share) => x.map((entry, i) => entry + share * (y[i] - entry));
        if (residual > eps ** 2) {
          let share = 1;
          while (before - regularized(toward(share), eps) < 0.5 * share * residual ** 2) share /= 2;
          x = toward(share);
        } else [x, eps] = [regularized(y, eps) < before ? y : x, eps / 2];
        assertNear(step.x, x, 1e-9);
      }
    },
  };
}

function strictnessClaims() {
  const [lax, strict] = [LAX, STRICT].map((sigma) => traceOf(withSigma(sigma)));
  const traces = SIGMAS.map((sigma) => traceOf(withSigma(sigma)));
  const hasSameMisfit = (trace) =>
    assertNear(misfit(trace.at(-1).x) / misfit(strict.at(-1).x), 1, 0.01);
  return {
    lax: LAX,
    strict: STRICT,
    middling: MIDDLING,
    'lax-allowance': TINY ** LAX,
    'strict-allowance': TINY ** STRICT,
    'sigma-levels': lax.at(-1).level,
    'lax-steps': lax.length,
    'strict-steps': strict.length,
    'lax-distance': offset(lax.at(-1)),
    'strict-distance': offset(strict.at(-1)),
    'same-misfit': () => hasSameMisfit(lax),
    'tolerance-formula': () => {
      for (const { eps, delta } of lax) assertNear(delta / eps, eps ** LAX, 1e-12);
    },
    'each-notch': () => {
      assert.ok(isRising(traces.map((trace) => trace.length)));
      assert.ok(isFalling(traces.map((trace) => offset(trace.at(-1)))));
      traces.forEach(hasSameMisfit);
    },
    'the-trade': () => {
      const stepsTo = (hasArrived) =>
        [0.5, 0.7, STRICT].map((sigma) => stepsUntil(withSigma(sigma), hasArrived));
      assert.ok(isRising(stepsTo(({ kind, x }) => kind === 'level' && misfit(x) < 1e-6)));
      assert.ok(isFalling(stepsTo((step) => offset(step) < RACE)));
    },
  };
}

function cornerClaims() {
  const trace = traceOf(runs.TOWARD_CORNERS);
  const { lower, upper } = VALLEY.set;
  return {
    'corner-steps': trace.length,
    'corner-distance': offset(trace.at(-1)),
    'always-a-corner': () => {
      for (const { y } of trace) assert.ok(y.every((at, i) => at === lower[i] || at === upper[i]));
    },
    'promise-is-enough': () =>
      trace.forEach(({ eps, residual }, i) => {
        const before = trace[i - 1]?.x ?? VALLEY.start;
        assert.ok(regularized(before, eps) - regularized(valley.pointOfPath(eps), eps) <= residual);
      }),
  };
}

function theoryClaims() {
  const { checks, constants, complexity } = theoryOf(withSigma(MIDDLING));
  const ends = levelsOf(withSigma(MIDDLING));
  const slacks = ends.map(
    ({ x, eps, delta }) =>
      (((2 * (constants.lipschitz + 1)) / eps + 1) * delta) / distance(x, valley.pointOfPath(eps)),
  );
  const flat = (c) => ({
    kind: 'quadratic',
    q: [
      [0, 0],
      [0, 0],
    ],
    c,
  });
  const box = (lower) => ({ kind: 'box', lower, upper: 1 });
  return {
    'nearness-slack': slacks.at(-1),
    'last-bound': complexity.levelBound.at(-1)[1] / 1e6,
    'last-work': complexity.levelWork.at(-1)[1],
    'same-rate': () => {
      assert.ok(Math.max(...slacks) < 1.5 * Math.min(...slacks));
      // The radius here, and in the figure, is the one that the lab checks.
      const { level, left, right } = checks.find(({ claim }) => claim === 'distance');
      assertNear(slacks[level - 1], right / left, 1e-6);
    },
    'bounds-hold': () => {
      for (const sigma of SIGMAS) {
        const holding = theoryOf(withSigma(sigma)).checks.filter(({ holds }) => holds);
        for (const name of ['distance', 'levelWork', 'complexity'])
          assert.ok(
            holding.some(({ claim }) => claim === name),
            `${name} at σ = ${sigma}`,
          );
      }
    },
    // The printed bound is at most the corrected one divided by θ, and here it is equal to that.
    'first-correction': () => {
      const theta = 0.1;
      const scenario = {
        objective: { kind: 'leastSquares', a: [[1, 2]], b: [0] },
        set: box(-1),
        start: [1, 0.5],
        method: 'cgrm',
        params: { theta },
        stop: { finalEps: 0.01 },
      };
      const { left: corrected, right: shortest } = theoryOf(scenario).checks.find(
        ({ claim }) => claim === 'stepSize',
      );
      assert.ok(corrected <= shortest && shortest < Math.min(corrected / theta, theta));
    },
    'second-correction': () => {
      const [eps0, sigma, nu] = [0.1, 1, 0.5];
      const params = { eps0, sigma, nu };
      const problem = { objective: flat([1, 0]), set: box(0), start: [0.5, 0] };
      // Here x*ₙ is the origin, so the first term is all of the constant.
      const { value } = solve({ ...problem, method: 'cgrm', params, stop: { finalEps: 0.05 } });
      assert.ok(eps0 ** (1 + 2 * sigma) * nu < value && value <= eps0 ** (1 + sigma) * nu);
    },
    'third-correction': () => {
      const sigma = 0.1;
      const problem = { objective: flat([0, 0]), set: { kind: 'whole' }, start: [1e150, 0] };
      const far = theoryOf({ ...problem, params: { sigma }, stop: { finalEps: 0.25 } });
      const [[, work]] = far.complexity.levelWork;
      // The bound on later levels grows with the level, so that of the second covers the first.
      assert.ok(work > far.complexity.levelBound[1][1] && work <= far.constants.n1);
    },
  };
}

function ghostClaims() {
  const [plain, twoLevel] = [runs.PLAIN_SCAN, runs.REGULARIZED_SCAN].map(filmOf);
  const { shape, dataShape } = plain.pictureData;
  const [pixels, rays] = [shape, dataShape].map(({ width, height }) => width * height);
  /** How much of the face is in the end of a run: its difference from a run that starts at black. */
  const ghostOf = (scenario, { end, shots: [start] }) => {
    const clean = filmOf({ ...scenario, start: undefined }).end.pixels;
    const ghost = Array.from(end.pixels, (pixel, i) => pixel - clean[i]);
    return { size: dot(ghost, ghost), overlap: dot(ghost, start.pixels) };
  };
  const stays = ghostOf(runs.PLAIN_SCAN, plain);
  return {
    angles: dataShape.height,
    rays,
    pixels,
    unseen: pixels - rays,
    'scan-iterations': twoLevel.end.iterations,
    'scan-error': twoLevel.end.error,
    'ghost-error': plain.end.error,
    'ghost-fits-better': () => assert.ok(plain.end.misfit < twoLevel.end.misfit),
    // What is left is an orthogonal projection of the face, at its full strength.
    'ghost-stays': () => assertNear(stays.size / stays.overlap, 1, 0.02),
    'ghost-fades': () =>
      assert.ok(ghostOf(runs.REGULARIZED_SCAN, twoLevel).size < 0.1 ** 2 * stays.size),
  };
}

const decay = await importPagePart('article/decay.ts');
const [SMOOTH, SPIKY] = [decay.GOOD_WEIGHT, 1e-7].map((eps) => solve(decay.inverting(eps)));

export const CLAIMS = {
  'decay-spikes': () => {
    assert.ok(Math.max(...SPIKY.x) > 3 * Math.max(...SMOOTH.x));
    const [spiky, smooth] = [SPIKY, SMOOTH].map(({ x }) => decay.signalOf(x));
    assert.ok(spiky.every((value, i) => Math.abs(value - smooth[i]) < decay.DECAY_NOISE));
  },
  'decay-area': () => {
    const { least, greatest } = rangeOf(decay.inverting(1), decay.SLOW, {
      noise: decay.DECAY_NOISE,
    });
    const found = decades(-7, 0).map((eps) => solve(decay.inverting(eps)).x);
    for (const x of [...found, decay.TRUTH])
      assert.ok(isRising([least, decay.slowAreaOf(x), greatest]));
  },
  'two-level-wins': () => {
    const trace = traceOf(runs.TWO_LEVELS);
    for (const other of [...decades(-3, 0).map(fixedWeight), runs.HASTY, runs.CAUTIOUS])
      assert.ok(
        traceOf(other)
          .slice(0, trace.length)
          .every((step) => offset(step) > offset(trace.at(-1))),
      );
  },
  ...blurClaims(),
  ...valleyClaims(),
  ...scheduleClaims(),
  ...strictnessClaims(),
  ...cornerClaims(),
  ...theoryClaims(),
  ...ghostClaims(),
};
