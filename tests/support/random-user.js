// A seeded user who does anything at all to the page, and the checks after each action.
import assert from 'node:assert/strict';
import { seededRandom } from './random.js';

const NUMBERS = [
  '0',
  '1',
  '-1',
  '0.5',
  '0,999999',
  '1e-300',
  '1e-9',
  '1e9',
  '1e150',
  '3',
  'abc',
  '',
];
const TEXTS = {
  formula: [
    '0',
    'x',
    'xy',
    '1e100x^2',
    '1e-200(x+y)^2',
    '1/x',
    'ln(x)',
    '|x|+|y|',
    'exp(50x)',
    'sqrt(x y)',
    'x^x',
    '(x-y)^8',
    '((',
  ],
  'phi-formula': [
    '',
    'x^2',
    'x^2+xy+y^2',
    '1e100(x^2+y^2)',
    '(x-1e9)^2+1e-6y^2',
    'cosh(x)+cosh(y)',
    'x^2+y^2-ln(x+2)',
    '|x|+y^2',
    '((',
  ],
  guess: ['', '1', '1 2', '0 3 -1 2', '1e150', '1e-300 0', '1 2\n3 4', 'x'],
  inequalities: [
    '',
    'x = 1, y = 2',
    'x + y = 1',
    'x >= 1e9',
    '0 <= x <= 1e-12, 0 <= y <= 1',
    'x <= 0, x >= 1',
    'y >= 1e6x, y <= -1e6x',
  ],
  constraints: [
    '',
    'sum = 1, all >= 0',
    'x1 + x2 <= 0.6, x1 >= x2',
    'sum <= 0, all >= 1',
    'all = 1e150',
    '1e-300 x1 + 1e9 x2 = 1',
    '0 <= all <= 1e-12, sum >= 0, sum >= 0',
    'x1 + (x9 <=',
  ],
  'typed-f': [
    '',
    'x1 + x2 - x3',
    '(x1 + x7 - 1)^4',
    'ln(x3)',
    'x101',
    'exp(50x1) + x2^2 + x3^2',
    '((',
  ],
  'model-kernel': ['', 'exp(-s/t)', '0', '1/(s - t)', '1e150 s t', 'sqrt(t - s)', 'x'],
  formulas: [
    '',
    '1/l',
    '0',
    '-1',
    'eps0',
    'eps^2',
    '2.1/L',
    'k/(k + 3)',
    '1e150',
    '1/(l - 3)',
    '((',
  ],
  'scan-angles': ['', '0 to 177', '0 to 354', '90 to -90', '1 2 3', '1e150 to 0', 'x'],
  iterations: ['0', '1', '77', '3000', '-5'],
};
const DATA = [
  '0,0\n0,0',
  '1,2',
  'a,b,c\n1,2,3\n4,5,7',
  '1e150 1\n1 1e-150',
  '5;1\n',
  'x',
  '',
  `t,y\n${Array.from({ length: 40 }, (_, i) => `${i + 1},${0.9 ** i + 0.01 * Math.sin(i * i)}`).join('\n')}`,
  'A title\n\nname,kind,w,y\np,u,1,3\nq,v,NA,4\nr,u,0,5\ns,v,2,1\nTotal,,3,13\nThe end',
  'name\ty\nr\t1\nq\t2\np\t3',
  'A = [1 2; 3 4; 5 7]; b = [1; 2; 3]; c = [4 5 6]',
  '1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16\n'.repeat(60),
];
const SIZES = [
  [1366, 768],
  [390, 844],
  [800, 600],
  [1920, 1080],
  [320, 320],
];
const KEYS = [
  ' ',
  's',
  'b',
  'n',
  'r',
  'f',
  'g',
  '3',
  '+',
  '-',
  ']',
  'Control+z',
  'Control+Shift+Z',
  'Escape',
  'ArrowUp',
  'Delete',
  'Tab',
  'PageDown',
  'PageUp',
];

/** Runs inside the page. Uses a visible control: `which` and `how` are in [0, 1). */
function operate({ selector, which, how, numbers, texts }) {
  const scope = document.querySelector('dialog[open]') ?? document;
  const all = [...scope.querySelectorAll(selector)].filter(
    (control) => control.checkVisibility() && !control.disabled && !control.readOnly,
  );
  const control = all[Math.floor(which * all.length)];
  if (!control) return 'nothing';
  // A reader can only use what is in view, and only that is drawn.
  if (!document.getElementById('app'))
    control.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  const pick = (list) => list[Math.floor(how * list.length)];
  if (control.matches('select'))
    control.value = pick([...control.options].filter((option) => !option.disabled))?.value;
  else if (control.matches('[type=range]'))
    control.value = pick([
      control.min,
      control.max,
      +control.min + ((how * 3) % 1) * (control.max - control.min),
    ]);
  else if (control.matches('textarea, input:not([type])'))
    control.value = pick(
      texts[control.id] ??
        texts[control.closest('#formulas')?.id] ??
        (control.matches('textarea') ? texts.data : numbers),
    );
  else control.click();
  if (control.matches('select, textarea, input:not([type=checkbox], [type=radio])')) {
    for (const type of ['input', 'change'])
      control.dispatchEvent(new Event(type, { bubbles: true }));
  }
  return `${control.id || control.ariaLabel || control.textContent} ${control.value ?? ''}`;
}

/** Runs inside the page. */
function boxesInView(selector) {
  return [...document.querySelectorAll(selector)]
    .map((element) => element.getBoundingClientRect().toJSON())
    .filter(({ width, top, bottom }) => width > 0 && bottom > 0 && top < innerHeight);
}

/**
 * Runs inside the page. Returns what is wrong with it, if anything.
 * A glance takes one frame, and leaves out the pixels.
 */
async function inspect(isGlance) {
  for (let i = 0; i < (isGlance ? 1 : 3); i++) await new Promise(requestAnimationFrame);
  if (document.getElementById('failure')?.hidden === false)
    return document.getElementById('failure-cause').textContent;
  if (/stopped unexpectedly/.test(document.body.innerText)) return 'the engine died';
  const failed = document.querySelector('figure[data-state=failed]');
  if (failed) return `the figure ${failed.id} failed`;
  const text = [
    ...document.querySelectorAll(
      ':is(main, #lecture-bar) :is(p:not(.message, #notice), dd, td, output, li, figcaption, [data-says])',
    ),
  ]
    .map((element) => element.innerText)
    .join('\n');
  const nonsense = /^.*(NaN|Infinity|undefined(?! or inf)|\[object).*/m.exec(text)?.[0];
  if (nonsense || isGlance) return nonsense;

  const copy = new OffscreenCanvas(64, 64).getContext('2d', { willReadFrequently: true });
  const isBlank = (canvas) => {
    copy.clearRect(0, 0, 64, 64);
    copy.drawImage(canvas, 0, 0, 64, 64);
    return new Set(new Uint32Array(copy.getImageData(0, 0, 64, 64).data.buffer)).size < 2;
  };
  // A picture may be all one colour, and the article draws a figure only while it is in view.
  const isDue = (canvas) => {
    if (canvas.matches('.frame *, #blur *, #ghost *')) return false;
    if (
      /There is no answer: |could not be traced/.test(canvas.closest('#answer, #path')?.innerText)
    )
      return false;
    if (document.getElementById('app')) return true;
    const { top, bottom } = canvas.getBoundingClientRect();
    return canvas.matches('[data-state=live] *') && bottom > 0 && top < innerHeight;
  };
  const blank = () =>
    [...document.querySelectorAll('main canvas')].find(
      (canvas) =>
        canvas.clientWidth > 150 && canvas.clientHeight > 80 && isDue(canvas) && isBlank(canvas),
    );
  // A chart that has only just appeared is drawn a frame or two later, or once its path is traced.
  let found = blank();
  const isTracing = () =>
    found.closest('[aria-busy=true]') || found.closest('figure')?.textContent.includes('Tracing…');
  for (let i = 0; found && i < 10; i = found && isTracing() ? 0 : i + 1)
    found = await new Promise(requestAnimationFrame).then(blank);
  return found && `${found.id || found.ariaLabel} is blank`;
}

/**
 * With `editsTables`, most actions are in the dialog for the user's data. The pixels are checked
 * after every `looksEvery` actions, and all else after each. Before such a stretch of actions,
 * `comeBack` returns to the part of the page that is under test.
 */
export async function actAtRandom(lab, seed, count, options = {}) {
  const { staysInView = false, editsTables = false, looksEvery = 1, comeBack } = options;
  const [{ page }, random, log] = [lab, seededRandom(seed), []];
  const pick = (list) => list[Math.floor(random() * list.length)];
  const use = (selector) => () =>
    page.evaluate(operate, {
      selector,
      which: random(),
      how: random(),
      numbers: NUMBERS,
      texts: { ...TEXTS, data: DATA },
    });
  const spot = () => [random() * page.viewportSize().width, random() * page.viewportSize().height];
  const drag = async (from, to) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 2 });
    await page.mouse.up();
    return `drag ${from} to ${to}`;
  };
  const button = use(
    'button:not([aria-label*=" as "], [aria-label^=Pick], [id$=-scenario], [id^=copy], [id^=download-], [id^=save-], #pick-photograph)',
  );
  const tableActions = [
    use('#open-data, #import textarea'),
    use('#open-data, .grid select'),
    use('#open-data, .remark button, .grid tbody button, .table-settings button'),
    use('#open-data, .line-menu button, .table-settings :is(input, select), .options input'),
    async () => {
      const to = [random(), random()];
      await page.locator('#import .grid').evaluateAll((grids, [x, y]) => {
        for (const grid of grids) grid.scrollTo(x * grid.scrollWidth, y * grid.scrollHeight);
      }, to);
      return `scroll the cells to ${to}`;
    },
  ];
  const pointOrResize = async () => {
    if (random() < 0.5) return page.mouse.move(...spot()).then(() => 'point');
    const [width, height] = pick(SIZES);
    // A window that fills the screen has no other size.
    if (await page.evaluate(() => document.fullscreenElement !== null)) return 'no resize';
    try {
      return await page.setViewportSize({ width, height }).then(() => `resize ${width}`);
    } catch (error) {
      // The window enters and leaves that state a little before or after the page hears of it.
      if (error.message.includes('fullscreen window')) return 'no resize';
      throw error;
    }
  };
  const recolor = async () => {
    const colorScheme = pick(['light', 'dark']);
    return page.emulateMedia({ colorScheme }).then(() => colorScheme);
  };
  const dragIn = (selector) => async () => {
    const boxes = await page.evaluate(boxesInView, selector);
    if (boxes.length === 0) return 'nothing to drag';
    const { x, y, width, height } = pick(boxes);
    const inside = () => [x + random() * width, y + random() * height];
    return drag(inside(), pick([inside(), spot()]));
  };
  const articleActions = [
    ...Array(8).fill(use('figure input')),
    ...Array(2).fill(use('figure button, summary')),
    ...Array(2).fill(dragIn('figure :is(canvas, input, .handle)')),
    ...Array(2).fill(() =>
      page.evaluate((which) => {
        const figures = document.querySelectorAll('figure');
        const figure = figures[Math.floor(which * figures.length)];
        figure.scrollIntoView({ block: 'center', behavior: 'instant' });
        return `scroll to ${figure.id}`;
      }, random()),
    ),
    async () => {
      const key = pick(KEYS);
      return page.keyboard.press(key).then(() => key);
    },
    pointOrResize,
    recolor,
  ];
  const viewActions = [
    ...Array(editsTables ? 10 : 0)
      .fill(tableActions)
      .flat(),
    ...Array(3).fill(button),
    ...Array(3).fill(use('select')),
    ...Array(3).fill(use('[type=range]')),
    ...Array(2).fill(use('input:not([type]), textarea')),
    use('[role=tab], .segments button, dialog form button'),
    use('#why-tab, #why-shake, #why-panel [type=range], #hold-best'),
    use('[type=checkbox], summary'),
    use('#play, #formula, #phi-formula, #guess, #inequalities, #use-data'),
    use('#constraints, #path-slider, #to-limit, #pick-method'),
    dragIn('#path-chart, .frame, #relief, #answer canvas, #overview'),
    use('#undo, #undo, #redo, #show-run, #open-more'),
    async () => {
      if (random() > 0.15) return 'no reload';
      await page.reload();
      await page.waitForSelector('#app:not([inert])');
      return 'reload';
    },
    async () => {
      const key = pick(KEYS);
      await page.evaluate(
        () => document.activeElement.matches('.handle') || document.activeElement.blur(),
      );
      return page.keyboard.press(key).then(() => key);
    },
    async () => {
      // Onto another handle, which makes a shape degenerate, or anywhere.
      const boxes = await page.evaluate(boxesInView, '.handle');
      const centers = boxes.map(({ x, y, width }) => [x + width / 2, y + width / 2]);
      return centers.length > 0 ? drag(pick(centers), pick([...centers, spot()])) : 'no handle';
    },
    async () => {
      const deltaY = pick([-20_000, -3000, 3000, 20_000]);
      const [clientX, clientY] = spot();
      await page.evaluate(
        (wheel) => {
          const target = document.querySelector('.frame') ?? document.querySelector('.scene');
          target.dispatchEvent(new WheelEvent('wheel', wheel));
        },
        { deltaY, clientX, clientY, bubbles: true, cancelable: true },
      );
      return `zoom ${deltaY}`;
    },
    pointOrResize,
    recolor,
  ];
  const actions = page.url().includes('article.html') ? articleActions : viewActions;
  const switchView = async () => {
    await Promise.all([
      page.waitForEvent('load'),
      pick(await page.locator('nav a:not([aria-current], [href*=article])').all()).dispatchEvent(
        'click',
      ),
    ]);
    await page.locator('#app').waitFor();
    return 'other view';
  };

  for (let i = 1; i <= count; i++) {
    const step = async () => {
      if ((i - 1) % looksEvery === 0) await comeBack?.(lab);
      log.push(
        await (!staysInView && i % Math.min(100, count / 2) === 0 ? switchView : pick(actions))(),
      );
      return page.evaluate(inspect, i % looksEvery !== 0);
    };
    let timer;
    const fault = await Promise.race([
      step(),
      new Promise((resolve) => (timer = setTimeout(resolve, 30_000, 'the page hangs'))),
    ]);
    clearTimeout(timer);
    assert.equal(
      fault ?? lab.errors[0],
      undefined,
      `seed ${seed}, action ${i}: ${fault ?? lab.errors[0]}\nafter ${log.slice(-12).join(' | ')}\nat ${page.url()}`,
    );
  }
}
