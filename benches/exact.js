// `exact` in wasm under Node, beside native peers on the same problems. Set-up is always timed.
import * as warm from '../pkg/tikhonov_lab.js';
import { distance, readProjectFile } from '../tests/support/engine.js';
import { NAMES, product, workOf } from './exact-work.js';
import { nativePeer, systemsFile } from './peers.js';
import { fastest, table } from './report.js';

const ACCURACY = 1e-5;
const ROUNDS = 2;
/** In milliseconds: about how long the repeats of one timing take. */
const PATIENCE = 500;

const errorOf = (x, goal) => distance(x, goal) / Math.hypot(...goal);
const figure = (number, digits = 3) =>
  number.toLocaleString('en', { maximumSignificantDigits: digits });

/** A run, or the page's tracing of the path, as something to advance and to ask for its end. */
function start(engine, { scenario, isPath }) {
  if (!isPath) {
    const stepper = new engine.Stepper(scenario);
    return {
      advance: () => stepper.run(1).status === 'running',
      end: () => stepper.state(),
      made: stepper,
    };
  }
  const { rows, cols } = scenario.objective.a;
  const naturalEps = (Math.sqrt(rows) + Math.sqrt(cols)) ** 2;
  const path = new engine.PagePath(scenario, { naturalEps, cost: rows * cols });
  return {
    advance: () => (path.advance(), !path.hasEnded()),
    end: () => ({ status: path.limit() ? 'settled' : 'unsettled', x: path.limit() }),
    made: path,
  };
}

/** The state at the end, and the time of the set-up and of each pass. */
function runThrough(engine, work) {
  const clock = [performance.now()];
  const { advance, end, made } = start(engine, work);
  do clock.push(performance.now());
  while (advance());
  clock.push(performance.now());
  const state = end();
  made.free();
  if (!['settled', 'done'].includes(state.status))
    throw new Error(`${work.title}: ${state.status}.`);
  return { ...state, times: clock.slice(1).map((time, i) => time - clock[i]) };
}

function timed(work) {
  let state;
  const run = () => (state = work.isPath ? runThrough(warm, work) : warm.solve(work.scenario));
  const first = fastest(run, 1);
  return { time: Math.min(first, fastest(run, Math.floor(PATIENCE / first))), ...state };
}

/** The same work, ended at the first level that is near enough to the goal. */
function toFirstLevel(work, goal, nu) {
  const scenario = { ...work.scenario, params: { nu }, stop: {} };
  const stepper = new warm.Stepper(scenario);
  let record;
  do record = stepper.step();
  while (record.kind !== 'level' || errorOf(record.x, goal) > ACCURACY);
  stepper.free();
  const title = '… to the first level that accurate';
  return { ...work, title, scenario: { ...scenario, stop: { finalEps: record.eps } } };
}

/** The machine's speed drifts, so the solvers take turns, and each keeps its best time. */
function compare(name) {
  const work = workOf(name);
  const { objective } = work.scenario;
  const file = systemsFile(objective, ...(work.sides ?? []));
  const [peers, ours] = [{}, []];
  const better = (old, result) => (old?.time < result.time ? old : result);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [peer, result] of Object.entries(
      nativePeer(work.peer[0], file, ...work.peer.slice(1)),
    ))
      peers[peer] = better(peers[peer], result);
    ours[0] = better(ours[0], { ...work, ...timed(work) });
    for (const nu of work.hasFirstLevel ? [1e-2, 1e-3, 1e-4] : []) {
      const shorter = toFirstLevel(work, peers.DAQP.x, nu);
      ours[1] = better(ours[1], { ...shorter, ...timed(shorter) });
    }
  }
  const [[peer, best], ...others] = Object.entries(peers).sort((a, b) => a[1].time - b[1].time);
  const seen = (x) => (work.comparesFit ? product(objective.a, x) : x);
  return ours.map(({ title, status, x, time }, i) => {
    const difference = errorOf(seen(x), seen(best.x));
    if (!['settled', 'done'].includes(status) || !(difference <= ACCURACY))
      throw new Error(`${title}: exact ended as ${status}, ${difference} from its peer.`);
    return {
      Work: i > 0 ? title : `${title}, ${work.size}`,
      exact: figure(time),
      'Fastest peer': `${peer} ${figure(best.time)}`,
      'Our speed over theirs': figure(best.time / time, 2),
      'Other peers':
        i > 0 ? '' : others.map(([name, { time }]) => `${name} ${figure(time)}`).join('; '),
      Difference: difference.toExponential(0),
    };
  });
}

/** Each gets a module of its own, so that its memory can be read. */
async function atTenTimes(name) {
  const work = workOf(name, 10);
  const engine = await import(`../pkg/tikhonov_lab.js?${name}`);
  const { memory } = engine.initSync({ module: readProjectFile('pkg/tikhonov_lab_bg.wasm') });
  runThrough(engine, workOf(name, 0.2));
  const [setUp, ...passes] = runThrough(engine, work).times;
  return {
    Work: `${work.title}, ${work.size}`,
    'In all': figure(passes.reduce((sum, time) => sum + time, setUp)),
    'Set-up': figure(setUp),
    Passes: passes.length,
    'The longest': figure(Math.max(...passes)),
    'Wasm memory, MB': figure(memory.buffer.byteLength / 1e6),
  };
}

const named = process.argv.slice(2).filter((name) => NAMES.includes(name));
const names = named.length > 0 ? named : NAMES;
table('Beside the fastest native peer: ms', names.flatMap(compare));
const large = [];
for (const name of names) large.push(await atTenTimes(name));
table('With ten times the entries, or as many as are allowed: ms', large);
