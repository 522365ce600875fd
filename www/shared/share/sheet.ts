// A figure made of layers, and its two file formats.
import type { Size } from '../model/camera.ts';
import { create, createSvg } from '../ui/dom.ts';
import type { Target } from '../ui/surface.ts';
import { SvgSurface } from './svg-surface.ts';

/** Pixels of a PNG to a unit of the sheet: 300 to the inch at a width of 7 inches or more. */
const PNG_SCALE = 3;

export interface Layer extends Size {
  left: number;
  top: number;
  draw: (target: Target, scale: number) => void;
}

export interface Sheet extends Size {
  title: string;
  /** A CSS font family list. */
  font: string;
  layers: Layer[];
}

const canvasFor = ({ width, height }: Size, scale: number) =>
  create('canvas', { width: String(width * scale), height: String(height * scale) });

export async function toPng(sheet: Sheet): Promise<Blob> {
  const whole = new OffscreenCanvas(sheet.width * PNG_SCALE, sheet.height * PNG_SCALE);
  for (const layer of sheet.layers) {
    const canvas = canvasFor(layer, PNG_SCALE);
    layer.draw(canvas, PNG_SCALE);
    whole.getContext('2d')?.drawImage(canvas, layer.left * PNG_SCALE, layer.top * PNG_SCALE);
  }
  return whole.convertToBlob();
}

/** The page's font rules with their files inside, so that the SVG looks the same anywhere. */
async function embeddedFonts(): Promise<string> {
  const rules = [...document.styleSheets]
    // A sheet that a translator or an extension has added may be closed to the page.
    .filter(({ href }) => !href || new URL(href).origin === location.origin)
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule);
  const embedded = rules.map(async ({ cssText, parentStyleSheet }) => {
    const [reference = '', address = ''] = /url\("?([^")]+)"?\)/.exec(cssText) ?? [];
    const response = await fetch(new URL(address, parentStyleSheet?.href ?? location.href));
    const binary = Array.from(new Uint8Array(await response.arrayBuffer()), (byte) =>
      String.fromCharCode(byte),
    );
    return cssText.replace(reference, `url(data:font/woff2;base64,${btoa(binary.join(''))})`);
  });
  return (await Promise.all(embedded)).join('\n');
}

export async function toSvg({ width, height, title, font, layers }: Sheet): Promise<Blob> {
  const svg = createSvg(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}` },
    createSvg('title', {}, title),
  );
  for (const layer of layers) {
    const surface = new SvgSurface(layer, font);
    layer.draw(surface, 1);
    svg.append(surface.element);
  }
  svg.append(createSvg('style', {}, await embeddedFonts()));
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' });
}
