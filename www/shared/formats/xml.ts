// Streams a workbook's XML through saxen, which expands no entities of a document's own.
import { Parser } from 'saxen';
import { damaged } from './opened.ts';
import type { Member } from './zip.ts';

/** Their values are as written: see `unescaped`. */
export type Attributes = Partial<Record<string, string>>;

/** Names come without their prefixes. */
export interface Listener {
  open(name: string, attributes: () => Attributes, parent: string | undefined): void;
  close?(name: string): void;
  text?(text: string, parent: string | undefined): void;
}

const MAX_DEPTH = 64;
/** An unfinished tag or text is scanned again with each piece. A cell has 32,767 characters. */
const MAX_TOKEN = 1_000_000;

const ENTITIES: Attributes = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Unlike saxen's own, it keeps characters past U+FFFF, such as 𝑥. */
export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);/g, (whole, name: string) => {
    const code = Number(name.replace('#', '0'));
    return ENTITIES[name] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : whole);
  });
}

export async function readXml(member: Member, listener: Listener): Promise<void> {
  const path: string[] = [];
  let [sinceTag, hasRoot] = [0, false];
  const fail = () => {
    throw damaged('workbook');
  };
  const parser = new Parser()
    .on('openTag', (fullName, attributes) => {
      const name = fullName.slice(fullName.indexOf(':') + 1);
      listener.open(name, attributes, path.at(-1));
      if (path.push(name) > MAX_DEPTH) fail();
      sinceTag = 0;
      hasRoot = true;
    })
    .on('closeTag', () => {
      const name = path.pop() ?? '';
      listener.close?.(name);
    })
    .on('text', (text) => listener.text?.(unescaped(text), path.at(-1)))
    .on('cdata', (text) => listener.text?.(text, path.at(-1)))
    .on('error', fail)
    .on('warn', fail);

  const decoder = new TextDecoder();
  let held = '';
  await member.stream((piece) => {
    if (sinceTag > MAX_TOKEN) fail();
    sinceTag += piece.length;
    // saxen ends a tag too soon if a piece stops in an attribute that holds ">".
    const text = held + decoder.decode(piece, { stream: true });
    const end = Math.max(0, text.lastIndexOf('<'));
    held = text.slice(end);
    parser.write(text.slice(0, end));
  });
  parser.write(held).end();
  if (path.length > 0 || !hasRoot) fail();
}
