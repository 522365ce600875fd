// Excel's .xlsx: which sheets it has, and where their cells, strings and styles are.
import { clockOf } from './dates.ts';
import type { Clock } from './dates.ts';
import { MAX_PARTS, checkParts, checkUnpacked } from './limits.ts';
import { Refusal, damaged } from './opened.ts';
import type { Opened, Part } from './opened.ts';
import { readSheet, readStrings } from './sheet.ts';
import { readXml, unescaped } from './xml.ts';
import type { Archive, Member } from './zip.ts';

interface Link {
  /** Such as `worksheet`. */
  type: string;
  member: Member | undefined;
}

type Holding = 'numbers' | 'text' | 'nothing';

/** Excel stops at about 65,000 styles. */
const MAX_STYLES = 1_000_000;
/** A sheet that takes more bytes is not read until it is chosen. */
const SMALL_SHEET = 20_000;
const MAX_LISTED = 8;

const isOn = (value: string | undefined) => value === '1' || value === 'true';

/** The links of the member at `path`, by their ids. The archive's own have the empty path. */
async function linksOf(members: Map<string, Member>, path: string): Promise<Map<string, Link>> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const list = members.get(`${folder}_rels/${path.slice(folder.length)}.rels`.toLowerCase());
  if (!list) throw damaged('workbook');
  const links = new Map<string, Link>();
  let count = 0;
  await readXml(list, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      if (++count > 2 * MAX_PARTS) checkParts(count);
      const { Id = '', Type = '', Target = '' } = attributes();
      const steps: string[] = [];
      for (const step of unescaped(Target.startsWith('/') ? Target : folder + Target).split('/'))
        if (step === '..') steps.pop();
        else if (step && step !== '.') steps.push(step);
      const member = members.get(steps.join('/').toLowerCase());
      links.set(Id, { type: Type.slice(Type.lastIndexOf('/') + 1), member });
    },
  });
  return links;
}

const linked = (links: Map<string, Link>, type: string) =>
  [...links.values()].find((link) => link.type === type)?.member;

async function readClocks(styles: Member): Promise<Map<number, Clock>> {
  const [codes, formats]: [Map<number, string>, number[]] = [new Map<number, string>(), []];
  await readXml(styles, {
    open(name, attributes, parent) {
      if (name === 'numFmt' && parent === 'numFmts') {
        const { numFmtId, formatCode = '' } = attributes();
        codes.set(Number(numFmtId), unescaped(formatCode));
      } else if (name === 'xf' && parent === 'cellXfs')
        formats.push(Number(attributes().numFmtId ?? 0));
      if (codes.size + formats.length > MAX_STYLES) throw damaged('workbook');
    },
  });
  const byFormat = new Map([...new Set(formats)].map((id) => [id, clockOf(id, codes.get(id))]));
  const clocks = new Map<number, Clock>();
  formats.forEach((id, style) => {
    const clock = byFormat.get(id);
    if (clock) clocks.set(style, clock);
  });
  return clocks;
}

async function readContents(workbook: Member) {
  const sheets: { name: string; id: string; isHidden: boolean }[] = [];
  const settings = { isFrom1904: false, awaitsCalculation: false };
  await readXml(workbook, {
    open(tag, attributes, parent) {
      if (tag === 'sheet' && parent === 'sheets') {
        const { name = '', state = 'visible', ...rest } = attributes();
        const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
        checkParts(sheets.push({ name: unescaped(name), id, isHidden: state !== 'visible' }));
      } else if (tag === 'workbookPr' && parent === 'workbook')
        settings.isFrom1904 = isOn(attributes().date1904);
      else if (tag === 'calcPr') settings.awaitsCalculation = isOn(attributes().fullCalcOnLoad);
    },
  });
  return { sheets, settings };
}

/** A large sheet is taken to hold numbers. */
async function glanceAt(sheet: Member): Promise<Holding> {
  if (sheet.size > SMALL_SHEET) return 'numbers';
  const types = new Set<string>();
  let type = '';
  await readXml(sheet, {
    open(name, attributes, parent) {
      if (name === 'c') type = attributes().t ?? 'n';
      else if (parent === 'c') types.add(type);
    },
  });
  if (types.size === 0) return 'nothing';
  return types.has('n') ? 'numbers' : 'text';
}

function leftOut(kind: string, names: string[]): string[] {
  if (names.length === 0) return [];
  const list = names.length > MAX_LISTED ? `${names.length} of them` : names.join(', ');
  return [`${kind} sheets are left out: ${list}.`];
}

export async function openWorkbook(archive: Archive): Promise<Opened> {
  const members = new Map(archive.members.map((member) => [member.name.toLowerCase(), member]));
  const workbook = linked(await linksOf(members, ''), 'officeDocument');
  if (!workbook) throw damaged('workbook');
  const links = await linksOf(members, workbook.name);
  const { sheets, settings } = await readContents(workbook);
  const [strings, styles] = [linked(links, 'sharedStrings'), linked(links, 'styles')];

  async function load(sheet: Member): ReturnType<Part['load']> {
    checkUnpacked(sheet.size + (strings?.size ?? 0) + (styles?.size ?? 0));
    const book = {
      ...settings,
      strings: strings ? await readStrings(strings) : [],
      clocks: styles ? await readClocks(styles) : new Map<number, Clock>(),
    };
    return { bytes: await readSheet(sheet, book) };
  }

  const visible: Record<Holding, Part[]> = { numbers: [], text: [], nothing: [] };
  const hidden: string[] = [];
  for (const { name, id, isHidden } of sheets) {
    const { type, member } = links.get(id) ?? {};
    // A sheet may also be a chart, or a dialog.
    if (type !== undefined && type !== 'worksheet') continue;
    if (isHidden) hidden.push(name);
    else if (member) visible[await glanceAt(member)].push({ name, load: () => load(member) });
    else throw damaged('workbook');
  }
  // A cover sheet should not be the one that opens.
  const parts = [...visible.numbers, ...visible.text];
  const empty = visible.nothing.map(({ name }) => name);
  if (parts.length === 0)
    throw new Refusal('The workbook has no visible sheet with anything in it');
  return {
    kind: 'sheet',
    parts,
    notes: [...leftOut('Hidden', hidden), ...leftOut('Empty', empty)],
  };
}
