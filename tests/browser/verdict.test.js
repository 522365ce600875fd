// The sentences that draw a conclusion: Compare's verdict, and those under the Theory charts.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importPagePart } from '../support/page-part.js';
import { pageTest } from '../support/page-test.js';

const { verdictOf } = await importPagePart('shared/verdict/words.ts');
const conclusions = await importPagePart('shared/theory/conclusions.ts');

const rowsOf = (page) =>
  page.locator('#verdict tbody tr').evaluateAll((rows) =>
    rows.map(({ cells, dataset }) => ({
      name: cells[0].textContent,
      iterations: Number(cells[1].textContent.replaceAll(',', '')),
      gradients: Number(cells[2].textContent.replaceAll(',', '')),
      score: Number(dataset.score),
    })),
  );

const assertClose = (a, b) => assert.ok(Math.abs(a - b) <= 1e-9 * Math.abs(b), `${a} is not ${b}`);

test('a verdict allows for ties, rounding, divergence and the cost of Exact', () => {
  const run = (name, score, gradients) => ({
    name,
    score,
    gradients,
    iterations: 1,
    isCostedByGradients: name !== 'Exact',
  });
  const verdict = (runs, rest) =>
    verdictOf({ runs, goal: 'it', floor: 1e-12, hasEnded: true, ...rest });
  assert.equal(
    verdict([run('A', 0.01, 90), run('B', 2, 5)]),
    'In the end, A is nearer to it (B is 200 times as far), but B used fewer gradients.',
  );
  assert.equal(
    verdict([run('A', 1e-13, 9), run('B', 1e-15, 9), run('C', NaN, 9)], { hasEnded: false }),
    'So far, A and B tie for the least distance to it, for the same number of gradients.',
  );
  assert.equal(verdict([run('A', 1, 9), run('Exact', 0, 1)]), 'In the end, Exact is nearer to it.');
  assert.equal(
    verdict([run('A', -3, 2), run('B', -1, 9)], { goal: undefined, floor: -Infinity }),
    'In the end, A has the lower $f$, and with fewer gradients.',
  );
});

test('a conclusion says so where a bound fails or does not apply', () => {
  const check = { claim: 'gap', level: 3, left: 2, right: 1, noise: 0, holds: false };
  assert.match(conclusions.gapConclusion({ levels: 5, checks: [check] }), /level 3.*fails/);
  assert.match(
    conclusions.totalWorkConclusion({ fittedSlope: 1, order: 2, bound: [[1, NaN]] }),
    /about 10 times the work; no bound/,
  );
  assert.match(
    conclusions.levelWorkConclusion({ levelWork: [[1, 7]], levelBound: [[1, 5]] }),
    /more than its bound/,
  );
  assert.equal(
    conclusions.mapConclusion(Float64Array.of(9, 4, NaN, 101), 100, (cell) => `cell ${cell}`),
    'The least work is 4 iterations, for instance at cell 1, while 2 of the 4 settings fall short.',
  );
});

for (const path of ['', 'data.html', 'pictures.html']) {
  pageTest(
    `each row of the verdict is that run’s own, in /${path}`,
    { path },
    async (lab, page) => {
      if (path !== 'pictures.html') {
        assert.equal(await page.locator('#verdict').count(), 0);
        await lab.openCompare();
        await lab.check('GPM');
      }
      assert.match(await lab.text('#verdict-sentence'), /No run has taken a step/);
      await lab.type('Iterations', 4);
      const rows = await rowsOf(page);
      assertClose(rows[0].score, (await lab.numbers()).distance);
      const [nearer] = rows.toSorted((a, b) => a.score - b.score);
      assert.match(
        await lab.text('#verdict-sentence'),
        new RegExp(`^So far, ${nearer.name} is nearer`),
      );

      await lab.choose('Method', 'gpm');
      await lab.type('Iterations', rows[1].iterations);
      assertClose(rows[1].score, (await lab.numbers()).distance);
      assert.ok(await page.locator('#verdict').isHidden());
    },
  );
}

pageTest('the verdict is final once every run has ended', async (lab, page) => {
  await lab.openCompare();
  await lab.check('GPM');
  await lab.type('Iterations', 1e7);
  const [gprm, gpm] = await rowsOf(page);
  assert.ok(gprm.score < gpm.score && gpm.gradients < gprm.gradients);
  assert.match(
    await lab.text('#verdict-sentence'),
    /^In the end, GPRM is nearer.*but GPM used fewer/s,
  );
});

pageTest('each Theory chart has a conclusion that agrees with its numbers', async (lab, page) => {
  const numberIn = async (selector, pattern) =>
    Number((await lab.text(selector)).match(pattern)[1].replaceAll(',', ''));
  const assertNear = (a, b) => assert.ok(Math.abs(a / b - 1) < 0.06, `${a} is not near ${b}`);
  await lab.type('Iterations', 1e7);
  await lab.tab('Theory');
  assertNear(
    await numberIn('#gap-bound-conclusion', /is ([\d.,]+) times/),
    await numberIn('[data-claim=gap] td:last-child', /× ([\d.]+)/),
  );
  await lab.press('Complexity');
  assertNear(
    await numberIn('#total-work-conclusion', /about ([\d.,]+) times/),
    10 ** (await numberIn('#total-work .legend', /fitted slope ([\d.]+)/)),
  );
  const most = await numberIn('#level-work-conclusion', /’s ([\d,]+) iteration/);
  await lab.press('Parameter map');
  await page.locator('#map-part[data-progress="1"]').waitFor();
  assert.ok(
    (await numberIn('#distance-map-conclusion', /is ([\d,]+) iteration/)) <=
      (await numberIn('#map-reading', /([\d,]+) for the distance/)),
  );
  await lab.tab('Levels');
  const counts = await page.locator('#level-rows td:nth-child(3)').allInnerTexts();
  assert.equal(most, Math.max(...counts.map((text) => Number(text.replaceAll(',', '')))));
});
