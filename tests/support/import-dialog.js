// The dialog for the user's data, as a user sees it.

export class ImportDialog {
  constructor(lab) {
    [this.lab, this.page] = [lab, lab.page];
  }

  /** Opens it, with this text as the table if there is one. */
  static async open(lab, text) {
    await lab.press('Your data…');
    if (text) await lab.type('Text of A', text);
    return new ImportDialog(lab);
  }

  async pick(content, side = 'A', name = 'mine.csv') {
    const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
    await this.page.locator(`#source-${side} input[type=file]`).setInputFiles(file);
    await this.lab.settle();
  }

  /** Drops files on the page: for each name, its text. */
  async drop(files) {
    await this.page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of Object.entries(files))
        dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, files);
    await this.lab.settle();
  }

  /** Pastes wherever the focus is. It needs the permission `clipboard-write`. */
  async paste(text) {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.lab.key('ControlOrMeta+v');
  }

  /** A narrow grid is first moved along to the column. */
  async setRole(column, role, side = 'A') {
    const name = `Role of column ${column} of ${side}`;
    const list = this.page.getByRole('combobox', { name, exact: true });
    for (const key of ['Home', ...Array(column).fill('ArrowRight')]) {
      if ((await list.count()) > 0) break;
      await this.page.locator(`#source-${side} .grid`).focus();
      await this.lab.key(key);
    }
    await this.lab.choose(name, role);
  }

  roles(side = 'A') {
    return this.page
      .locator(`#source-${side} .grid select`)
      .evaluateAll((lists) => lists.map(({ value }) => value));
  }

  /** The numbers of the lines in view that have this use. */
  lines(use = '', side = 'A') {
    return this.page
      .locator(`#source-${side} .grid tbody tr${use && `.${use}`}`)
      .evaluateAll((rows) => rows.map(({ dataset }) => Number(dataset.line)));
  }

  cell(line, column, side = 'A') {
    return this.page.locator(
      `#source-${side} [data-line="${line}"] td[aria-colindex="${column + 1}"]`,
    );
  }

  /** Presses the first button of a fault or a warning. */
  async remedy(kind, hasText = '') {
    await this.page.locator(`#import .${kind} button`, { hasText }).first().click();
    await this.lab.settle();
  }

  /** The answer on the page. */
  async x() {
    const lines = String(await this.lab.downloadOf('Download CSV'))
      .trim()
      .split('\r\n');
    return lines.slice(1).map((line) => Number(line.split(',').at(-1)));
  }

  async solve() {
    await this.lab.press('Solve this');
    return this.x();
  }

  /** Solves, and gives the rows of A, and b, that the page was handed. */
  async problem() {
    await this.lab.press('Solve this');
    const { a, b } = (await this.lab.saved()).objective;
    if (Array.isArray(a)) return { a, b };
    const rows = Array.from({ length: a.rows }, () => Array(a.cols).fill(0));
    a.data.forEach((value, k) => {
      rows[a.rowIndices?.[k] ?? Math.floor(k / a.cols)][a.colIndices?.[k] ?? k % a.cols] += value;
    });
    return { a: rows, b };
  }
}
