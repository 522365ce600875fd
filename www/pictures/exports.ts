// What this view can export.
import { mountShareDialog } from '../shared/share/dialog.ts';
import { figureFiles, panelsFigure, printPalette } from '../shared/share/figures.ts';
import { underHeading } from '../shared/share/heading.ts';
import { levelsCsv } from '../shared/share/levels-csv.ts';
import type { Exhibit } from '../shared/ui/chart-canvas.ts';
import { create } from '../shared/ui/dom.ts';
import type { PictureContext, PictureSession } from './context.ts';
import { pngOf } from './png.ts';
import { presentationOf } from './presentation.ts';
import { savedPng } from './saving.ts';
import { picturesOf } from './stage/exhibits.ts';
import { paint } from '../shared/ui/paint.ts';

/** In pixels: the longer side of each picture on a sheet, the gap between them, and a caption. */
const SHEET = { side: 512, gap: 16, caption: 44, across: 4 };

/** All the pictures on show, with their titles. */
function sheetPng(session: PictureSession, statement: string[]): Promise<Blob> {
  const [pictures, palette] = [picturesOf(session).flat(), printPalette()];
  const { shape } = session.lab.showing.pictureData;
  const scale = SHEET.side / Math.max(shape.width, shape.height);
  const [width, height] = [Math.ceil(scale * shape.width), Math.ceil(scale * shape.height)];
  const lines = Math.ceil(pictures.length / SHEET.across);
  const across = Math.ceil(pictures.length / lines);
  const [right, down] = [width + SHEET.gap, height + SHEET.caption + SHEET.gap];
  const sheet = Object.assign(create('canvas'), {
    width: across * right + SHEET.gap,
    height: lines * down + SHEET.gap,
  });
  const context = sheet.getContext('2d');
  if (!context) throw new Error('This browser cannot draw the sheet.');
  Object.assign(context, {
    fillStyle: palette.get('paper'),
    textAlign: 'center',
    font: `26px ${palette.get('font')}`,
  });
  context.fillRect(0, 0, sheet.width, sheet.height);
  pictures.forEach((picture, i) => {
    const [left, top] = [
      SHEET.gap + (i % across) * right,
      SHEET.gap + Math.floor(i / across) * down,
    ];
    context.drawImage(paint(create('canvas'), picture), left, top, width, height);
    context.fillStyle = palette.get(picture.color ?? 'ink');
    const text = picture.note ? `${picture.title}, ${picture.note}` : picture.title;
    context.fillText(text, left + width / 2, top + height + 0.7 * SHEET.caption, width);
  });
  return pngOf(underHeading(sheet, statement, palette));
}

export function mountSharing(context: PictureContext, curves: Exhibit[]): () => void {
  const { session } = context;
  const { lab } = session;
  const presentation = presentationOf(context, curves);
  const { statement } = presentation;
  return mountShareDialog(context, presentation, {
    Result: { 'picture.png': () => savedPng(context) },
    'All pictures': { 'pictures.png': () => sheetPng(session, statement()) },
    Charts: figureFiles('charts', () => panelsFigure(curves), statement),
    Levels: {
      'levels.csv': () =>
        levelsCsv(lab.knownLevels(Infinity), session.facts, Boolean(lab.showing.pictureData.truth)),
    },
  });
}
