import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importPagePart } from '../support/page-part.js';

const { SweepResult, cellsOf } = await importPagePart('plane/theory/sweep-cells.ts');

const SIDE = 48;
const placeOf = ([column, row]) => row * SIDE + column;
const reportOf = (cells) => cells.map((cell) => [cell, [placeOf(cell), -1 - placeOf(cell)]]);

test('the workers’ shares make the whole map, in whatever order they arrive', () => {
  for (const count of [1, 2, 3, 5, 6]) {
    for (const isByRows of [false, true]) {
      const shares = Array.from({ length: count }, (_, i) => cellsOf([i, count], isByRows));
      const lines = shares.flatMap((cells) => [...new Set(cells.map((cell) => cell[+isByRows]))]);
      assert.equal(lines.length, SIDE, 'a line is split between workers');

      for (const order of [shares, shares.toReversed()]) {
        const result = new SweepResult();
        for (const cells of order) result.add(reportOf(cells));
        assert.equal(result.progress, 1);
        assert.ok(result.work[0].every((work, place) => work === place));
        assert.ok(result.work[1].every((work, place) => work === -1 - place));
      }
    }
  }
});

test('nine cells cover the map, each standing for its square', () => {
  const [cells, result] = [cellsOf([0, 1], false), new SweepResult()];
  result.add(reportOf(cells.slice(0, 8)));
  assert.ok(!result.isCovered);
  result.add(reportOf(cells.slice(8, 9)));
  assert.ok(result.isCovered);
  assert.equal(result.work[0][placeOf([31, 33])], placeOf([16, 32]));
});
