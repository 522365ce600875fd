// Prints the milliseconds that some work takes in plain JavaScript: `plain-work.js NAME INPUT`, with
// the input in JSON. It runs in a process of its own, where there is no wasm memory to slow its
// typed arrays and no other caller to spoil its compiled code.
import { plainFormula } from './plain-formula.js';
import { plainGprm } from './plain-gprm.js';
import { plainGradient } from './plain-gradient.js';
import { fastest } from './report.js';

function gradient({ n, count }) {
  const [a, b, x, out] = [n * n, n, n, n].map((length) =>
    Float64Array.from({ length }, (_, i) => Math.sin(i)),
  );
  const work = () => {
    for (let i = 0; i < count; i++) plainGradient(a, b, x, out);
  };
  return { time: fastest(work, 7) / count };
}

function gprm({ scenario, iterations }) {
  const work = () => plainGprm(scenario, iterations);
  return { time: fastest(work, 25), ...work() };
}

function formula({ scenario, iterations }) {
  const work = () => plainFormula(scenario, iterations);
  return { time: fastest(work, 9), ...work() };
}

/** The cells of the parameter map, each until a w_l is near `goal`. */
function map({ scenario, goal: [goalX, goalY] }) {
  const isNear = (x, y) => (x - goalX) ** 2 + (y - goalY) ** 2 <= 1e-8;
  const work = () => {
    for (let cell = 0; cell < 48 * 48; cell++) {
      const sigma = 0.05 + (0.95 * (cell % 48)) / 47;
      const beta = 0.05 + (0.9 * Math.floor(cell / 48)) / 47;
      const params = { eps0: 1, nu: 0.5, theta: 0.5, sigma, beta };
      plainGprm({ ...scenario, params }, 20_000, isNear);
    }
  };
  return { time: fastest(work, 3) };
}

const [name, input] = process.argv.slice(2);
console.log(JSON.stringify({ gradient, gprm, formula, map }[name](JSON.parse(input))));
