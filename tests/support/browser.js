// Drives the built site in Chromium, served under a sub-path.
import { readFile } from 'node:fs/promises';
import { chromium } from 'playwright-core';
import { serve } from '../../npm/server.js';
import { ensureChromium } from '../../scripts/lib/setup.js';

/** The headless shell would otherwise round every letter's width to whole pixels. */
const AS_ON_A_DESKTOP = ['--font-render-hinting=none'];

export async function launch() {
  const server = await serve(0, '/courses/optimisation/');
  const browser = await chromium.launch({
    executablePath: ensureChromium(),
    args: AS_ON_A_DESKTOP,
  });
  return {
    url: server.url,
    browser,
    /** A new tab, paused at the start unless `options` allow motion. */
    async open({ prepare, path = '', address = server.url + path, waits = true, ...options } = {}) {
      const viewport = { width: 1366, height: 768 };
      const page = await browser.newPage({ viewport, reducedMotion: 'reduce', ...options });
      const lab = new LabPage(page);
      await prepare?.(page);
      await page.goto(address);
      if (waits) await lab.ready();
      return lab;
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

/** The page as a user sees it. */
export class LabPage {
  errors = [];

  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(20_000);
    page.on('pageerror', (error) => this.errors.push(error.stack));
  }

  async ready() {
    await this.page.waitForSelector(
      ':is(#scene, #relief)[data-view]:visible, :is(#solution-chart, #found-chart)[width]:visible, #leading canvas[width]',
    );
    await this.settle();
  }

  /** Waits until the page has drawn what it was asked for. */
  async settle() {
    await this.page.evaluate(async () => {
      const frame = () => new Promise(requestAnimationFrame);
      const isBusy = () =>
        document.getElementById('status').textContent === 'Computing…' ||
        document.querySelector('[aria-busy=true]');
      // The end of one wait can begin another, which shows only in the next frame.
      for (let wasBusy = true; wasBusy || isBusy();) {
        wasBusy = isBusy();
        await frame().then(frame);
      }
    });
  }

  /** Uses a control, and opens the menu for the time if that is where it is. */
  async use(role, name, action) {
    const named = (options) => this.page.getByRole(role, { name, exact: true, ...options });
    const menu = this.page.locator('#more:not(:popover-open)');
    const inMenu = menu.getByRole(role, { name, exact: true, includeHidden: true });
    const isFolded = (await inMenu.count()) > 0;
    const toggle = () => this.page.locator('[popovertarget=more]:visible').click();
    if (isFolded) await toggle();
    await action(named());
    if (isFolded) await toggle();
    await this.settle();
  }

  async press(name, times = 1) {
    for (let i = 0; i < times; i++) await this.use('button', name, (button) => button.click());
  }

  async key(key) {
    await this.page.keyboard.press(key);
    await this.settle();
  }

  async choose(label, value) {
    await this.use('combobox', label, (list) => list.selectOption(value));
  }

  /** Makes this the one stop rule. */
  async stopWhen(rule, value) {
    await this.choose('Stop when', rule);
    if (value === undefined) return;
    await this.page.locator('#stop-value').fill(String(value));
    await this.key('Enter');
  }

  async type(label, text) {
    const input = this.page.getByRole('textbox', { name: label, exact: true });
    await input.fill(String(text));
    await input.blur();
    await this.settle();
  }

  async tab(name) {
    await this.page.getByRole('tab', { name, exact: true }).click();
    await this.settle();
  }

  async check(name, isChecked = true) {
    await this.page.getByRole('checkbox', { name, exact: true }).setChecked(isChecked);
    await this.settle();
  }

  async openCompare() {
    await this.page.getByText('Compare', { exact: true }).click();
  }

  /** Opens the Share dialog for the time of `action`. */
  async sharing(action) {
    await this.press('Share');
    await this.page.getByRole('dialog').waitFor();
    const result = await action();
    await this.key('Escape');
    return result;
  }

  link() {
    return this.sharing(() => this.page.getByLabel('Link', { exact: true }).inputValue());
  }

  /** The bytes that a button downloads. */
  async downloadOf(name) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(name)]);
    return readFile(await download.path());
  }

  exported(name) {
    return this.sharing(() => this.downloadOf(name));
  }

  async saved() {
    return JSON.parse(await this.exported('Save JSON'));
  }

  async openFile(content, name = 'scenario.json') {
    await this.press('Share');
    const [chooser] = await Promise.all([
      this.page.waitForEvent('filechooser'),
      this.press('Open JSON…'),
    ]);
    await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(content) });
    await this.page.waitForFunction(() => document.getElementById('scenario-file').value === '');
    await this.settle();
  }

  async centerOf(name) {
    const box = await this.page.getByRole('button', { name, exact: true }).boundingBox();
    return [box.x + box.width / 2, box.y + box.height / 2];
  }

  async dragHandle(name, to, whileHeld) {
    await this.dragOnScreen(await this.centerOf(name), await this.screenOf(to), whileHeld);
  }

  text(selector) {
    return this.page.locator(selector).innerText();
  }

  /** The readout, at full precision. */
  numbers() {
    return this.page.evaluate(() => {
      const value = (id) => Number(document.getElementById(id).dataset.value);
      const entries = ['level', 'k', 'eps', 'delta', 'residual', 'step'].map((id) => [
        id,
        value(`readout-${id}`),
      ]);
      return {
        ...Object.fromEntries(entries),
        iterations: Number(document.getElementById('iterations').value.replaceAll(',', '')),
        gap: value('gap-value'),
        distance: value('distance-value'),
      };
    });
  }

  view() {
    return this.page.locator('#scene').evaluate((canvas) => JSON.parse(canvas.dataset.view));
  }

  /** Where a point of the plane is, in CSS pixels of the scene. */
  async pixelOf([x, y]) {
    const view = await this.view();
    return [
      view.width / 2 + (x - view.x) * view.scale,
      view.height / 2 - (y - view.y) * view.scale,
    ];
  }

  /** Where it is in the window. */
  async screenOf(point) {
    const [box, [x, y]] = [
      await this.page.locator('#scene').boundingBox(),
      await this.pixelOf(point),
    ];
    return [box.x + x, box.y + y];
  }

  async dragOnScreen(from, to, whileHeld) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.settle();
    await whileHeld?.();
    await this.page.mouse.up();
    await this.settle();
  }

  async drag(from, to, whileHeld) {
    await this.dragOnScreen(await this.screenOf(from), await this.screenOf(to), whileHeld);
  }

  /** The CSS pixels of a canvas that have about one of the style sheet's colours. */
  pixelsIn(colorName, selector = '#scene', tolerance = 30) {
    return this.page
      .locator(selector)
      .evaluate(
        (canvas, [colorName, tolerance]) => {
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
          copy.fillStyle = getComputedStyle(canvas).getPropertyValue(`--${colorName}`);
          copy.fillRect(0, 0, 1, 1);
          const wanted = copy.getImageData(0, 0, 1, 1).data;
          copy.clearRect(0, 0, 1, 1);
          copy.drawImage(canvas, 0, 0);
          const { data, width } = copy.getImageData(0, 0, canvas.width, canvas.height);
          const scale = canvas.getBoundingClientRect().width / width;
          const found = [];
          for (let i = 0; i < data.length / 4; i++) {
            if ([0, 1, 2, 3].every((c) => Math.abs(data[4 * i + c] - wanted[c]) < tolerance)) {
              found.push([((i % width) + 0.5) * scale, (Math.floor(i / width) + 0.5) * scale]);
            }
          }
          // A string crosses to the test far faster than a long array.
          return JSON.stringify(found);
        },
        [colorName, tolerance],
      )
      .then(JSON.parse);
  }

  /** Whether the colour is drawn within `reach` pixels of each of these points of the plane. */
  async shows(colorName, points, reach = 4, tolerance = 30) {
    const pixels = await this.pixelsIn(colorName, '#scene', tolerance);
    for (const point of points) {
      const [x, y] = await this.pixelOf(point);
      if (!pixels.some(([px, py]) => Math.hypot(px - x, py - y) <= reach)) return false;
    }
    return true;
  }

  picture(selector = '#scene') {
    return this.page.locator(selector).evaluate((canvas) => canvas.toDataURL());
  }
}
