// Cuts the typeface down to the characters that the page uses, which halves its download.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.js';

export const FONT_PACKAGE = join(root, 'node_modules/@fontsource/stix-two-text');

const FACES = [
  'latin-400-normal',
  'latin-400-italic',
  'latin-600-normal',
  'greek-400-normal',
  'greek-400-italic',
];
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
const LETTERS = ASCII.replace(/[^a-z]/gi, '');
/** Only letters are ever italic, and only headings bold. */
const FEWER = { 'latin-400-italic': LETTERS, 'latin-600-normal': `${LETTERS} 0123456789,:()-` };
const CHARACTERS = `${ASCII}\u00a0²³·×½¼–‖“”’…′−Δαβγδεηθκλμνπστφ`;

export async function buildFonts() {
  // Imported here because set-up may only just have installed it.
  const { default: subsetFont } = await import('subset-font');
  const folder = join(root, 'target/fonts');
  mkdirSync(folder, { recursive: true });
  for (const face of FACES) {
    const whole = readFileSync(join(FONT_PACKAGE, `files/stix-two-text-${face}.woff2`));
    writeFileSync(
      join(folder, `${face}.woff2`),
      await subsetFont(whole, FEWER[face] ?? CHARACTERS, {
        targetFormat: 'woff2',
        keepFeatures: ['kern'],
        noLayoutClosure: true,
        noHinting: true,
      }),
    );
  }
}
