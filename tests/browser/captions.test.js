// What the page says is true of the run on show, and it says where it comes from.
import assert from 'node:assert/strict';
import { Stepper, example } from '../support/engine.js';
import { pageTest } from '../support/page-test.js';

pageTest('a caption describes its run only while that is on show', async (lab) => {
  const own = await lab.text('#caption');
  assert.match(own, /equally well/);
  for (const [change, instead] of [
    [() => lab.choose('Method', 'gpm'), /GPM ignores the path/],
    [() => lab.choose('Method', 'irgp'), /IRGP .* ricochet/],
    [() => lab.type('Value of ε₀', 90), /GPRM aims at/],
    [() => lab.tab('Edit').then(() => lab.type('Start x₁', 2)), /GPRM aims at/],
  ]) {
    await change();
    assert.match(await lab.text('#caption'), instead);
    assert.doesNotMatch(await lab.text('#caption'), /equally well/);
    await lab.press('Undo');
    assert.equal(await lab.text('#caption'), own);
  }
  await lab.choose('Problem', 'disc');
  await lab.choose('Method', 'pairwise');
  assert.doesNotMatch(await lab.text('.controls'), /no zigzag/);
  assert.doesNotMatch(await lab.text('#caption'), /CGRM/);
  await lab.choose('Problem', 'none');
  await lab.choose('Method', 'gpm');
  assert.doesNotMatch(await lab.text('#warning'), /iterates/);
});

pageTest('a run that ends on a minimiser shows the residual there', async (lab, page) => {
  for (const [problem, method] of [
    ['segment', 'gpm'],
    ['linear', 'cgm'],
  ]) {
    const stepper = new Stepper({ ...example(problem), method });
    let before;
    for (let record; (record = stepper.step());) before = record.residual;
    assert.ok(before > 0.01);

    await lab.choose('Problem', problem);
    await lab.choose('Method', method);
    await lab.press('Step', stepper.state().iterations + 1);
    assert.match(await lab.text('#status'), /^Done: x is a minimiser/);
    for (const id of ['#readout-residual', '#residual-value']) {
      const shown = parseFloat(await page.locator(id).getAttribute('data-value'));
      assert.ok(shown >= 0 && shown < 1e-14, `${method} ${id}: ${shown}`);
    }
    await lab.press('Back');
    assert.equal((await lab.numbers()).residual, before);
    assert.match(await lab.text('#status'), /before this step/);
  }
});

pageTest('both views and the theorems link the paper', async (lab, page) => {
  const links = (within) =>
    page.locator(`${within} a[href="https://arxiv.org/abs/1705.01396"]:visible`).count();
  const citation = /I\. V\. Konnov, Gradient Methods with Regularization .* arXiv:1705\.01396/;
  await lab.press('More');
  assert.equal(await links('#more'), 1);
  await lab.key('Escape');
  await lab.tab('Theory');
  await lab.press('Bounds');
  assert.match(await lab.text('#theory-panel'), citation);
  await lab.press('Complexity');
  assert.equal(await links('#theory-panel'), 1);
  await page.getByRole('link', { name: 'Many unknowns' }).click();
  await page.waitForURL(/data\.html/);
  await lab.ready();
  await lab.press('More');
  assert.match(await lab.text('#more'), citation);
});
