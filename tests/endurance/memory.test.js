// Memory levels off in every part of the product, its workers included. MOVES sets the length.
import assert from 'node:assert/strict';
import { memoryOf, watchMemory } from '../support/memory.js';
import { pageTest } from '../support/page-test.js';
import { PLACES } from '../support/places.js';

const moves = Number(process.env.MOVES ?? 10_000);

/** How much each may grow. A worker's heap also grows as its code is compiled. */
const allowanceFor = ({ workers }) => ({
  wasm: 4,
  heap: 0.5 * (1 + workers),
  buffers: 4,
  workers: 0,
  nodes: 300,
});

function assertLevel(what, early, late) {
  const kinds = Object.keys(early);
  const report = kinds.map((kind) => `${kind} ${early[kind]} to ${late[kind]}`).join(', ');
  console.log(`${what}: ${report}`);
  assert.ok(early.wasm > 0, 'the engine was not found');
  for (const kind of kinds)
    assert.ok(late[kind] <= early[kind] + allowanceFor(early)[kind], `${kind} grows: ${report}`);
}

/** Runs inside the page. Moves the sliders in turn, four in a frame, and then puts them back. */
async function moveSliders(count) {
  const frame = () => new Promise(requestAnimationFrame);
  const set = (slider, value) => {
    slider.value = value;
    slider.dispatchEvent(new Event('input', { bubbles: true }));
  };
  const groups = [
    ...document.querySelectorAll(document.getElementById('app') ? '#sliders' : 'figure'),
  ];
  for (const group of groups) {
    // The article starts a figure when it comes into view.
    if (group.matches('figure')) {
      group.scrollIntoView({ block: 'center', behavior: 'instant' });
      while (group.dataset.state !== 'live') await frame();
    }
    const sliders = [...group.querySelectorAll('[type=range]')].filter((slider) =>
      slider.checkVisibility(),
    );
    const values = sliders.map(({ value }) => value);
    for (let i = 0; i < count / groups.length; i++) {
      const slider = sliders[i % sliders.length];
      set(slider, Number(slider.min) + (slider.max - slider.min) * (0.5 + 0.45 * Math.sin(i)));
      if (i % 4 === 0) await frame();
    }
    sliders.forEach((slider, i) => set(slider, values[i]));
    do await frame();
    while (group.dataset.state === 'computing');
  }
}

for (const { name, opening, enter } of PLACES) {
  pageTest(
    `memory levels off in ${name} over ${moves} slider moves`,
    { ...opening, prepare: watchMemory },
    async (lab, page) => {
      const isView = opening.waits;
      if (isView) await lab.type('Iterations', opening.path ? 30 : 2000);
      await enter(lab);
      const after = async (count) => {
        if (isView) await lab.settle();
        await page.evaluate(moveSliders, count);
        if (isView) await lab.settle();
        return memoryOf(page);
      };
      assertLevel(name, await after(0.2 * moves), await after(0.8 * moves));
    },
  );
}

pageTest(
  'memory levels off over ten million iterations',
  { prepare: watchMemory },
  async (lab, page) => {
    await lab.choose('Problem', 'edge');
    await lab.type('Iterations', 2e6);
    const before = await memoryOf(page);
    await lab.type('Iterations', 1e7);
    assert.equal((await lab.numbers()).iterations, 1e7);
    assertLevel('2 and 10 million iterations', before, await memoryOf(page));
  },
);
