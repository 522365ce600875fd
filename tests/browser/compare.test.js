import assert from 'node:assert/strict';
import { distance, example, regularizationPath, solve } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

const opening = example('segment');
const at = (maxIterations, changes) => solve({ ...opening, ...changes, stop: { maxIterations } }).x;

pageTest('methods run together, each in its colour, against either count', async (lab) => {
  const methods = ['cgrm', 'gpm', 'irgp', 'accelerated'];
  await lab.openCompare();
  for (const method of methods)
    await lab.check(method === 'accelerated' ? 'Accelerated' : method.toUpperCase());
  await lab.type('Iterations', 2);
  for (const method of methods) {
    assert.ok(await lab.shows(method, [at(2, { method })], 2), method);
    assert.ok((await lab.pixelsIn(method, '#distance-chart')).length > 20, method);
  }
  const byIterations = await lab.picture('#gap-chart');
  await lab.choose('Curves against', 'gradients');
  assert.notEqual(await lab.picture('#gap-chart'), byIterations);
  await lab.press('Remove CGRM');
  assert.equal((await lab.pixelsIn('cgrm')).length, 0);
});

pageTest('a pinned run stays while a slider moves', async (lab) => {
  await lab.type('Iterations', 2);
  await lab.openCompare();
  await lab.press('Pin this run');
  await lab.type('Value of ε₀', 0.1);
  assert.match(await lab.text('#legend'), /pinned GPRM, ε₀ = 1/);
  assert.ok(await lab.shows('pin-1', [at(2)], 2));
  assert.ok(await lab.shows('gprm', [at(2, { params: { ...opening.params, eps0: 0.1 } })], 2));
});

pageTest('from many starts the plain runs spread out and the two-level runs meet', async (lab) => {
  await lab.openCompare();
  await lab.check('Many starts');
  await lab.type('Iterations', 3000);
  const plain = await lab.pixelsIn('gpm');
  const { minNorm, solutionSet } = regularizationPath(opening, []);
  const [first, second] = await Promise.all(solutionSet.map((end) => lab.pixelOf(end)));
  const columns = plain.map(([x]) => x);
  assert.ok(Math.max(...columns) - Math.min(...columns) > 0.8 * Math.abs(first[0] - second[0]));

  // The dots that end the two-level runs leave no mark on the minimisers away from x*ₙ.
  const goal = await lab.pixelOf(minNorm);
  const slope = (second[1] - first[1]) / (second[0] - first[0]);
  const strays = (await lab.pixelsIn('gprm')).filter(
    (pixel) =>
      Math.abs(pixel[1] - first[1] - slope * (pixel[0] - first[0])) < 5 &&
      distance(pixel, goal) > 15,
  );
  assert.ok(strays.length < 25, `${strays.length} pixels`);
});

pageTest('the faster methods step, and settle by a shown estimate', async (lab) => {
  await lab.choose('Problem', 'edge');
  await lab.tab('Edit');
  await lab.stopWhen('tolerance', '1e-5');
  for (const method of ['pairwise', 'accelerated']) {
    await lab.choose('Method', method);
    assert.match(await lab.text('#method-summary'), /Not from the paper/);
    await lab.tab('Inside a step');
    await lab.type('Iterations', 1);
    assert.match(await lab.text('#steps [aria-current]'), /Move/);
    assert.ok(
      await lab.shows(
        method,
        [solve({ ...example('edge'), method, stop: { maxIterations: 1 } }).x],
        2,
      ),
    );
    await lab.type('Iterations', 1000);
    assert.match(await lab.text('#status'), /^Settled.*estimated.*not a proof/);
    assert.ok((await lab.numbers()).distance < 2e-5);
    await lab.tab('Theory');
    assert.match(await lab.text('#claims'), /holds/);
    assert.doesNotMatch(await lab.text('#claims'), /fails/);
  }
});
