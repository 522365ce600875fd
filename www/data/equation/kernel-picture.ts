// The kernel as filled contours, laid out as its matrix is, with a scale of colours beside it.
import { pageSpectrumKernel } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import type { Palette } from '../../shared/model/palette.ts';
import { plainNumber, roundTo } from '../../shared/text/numbers.ts';
import { CLOSE, LINE, MOVE } from '../../shared/ui/surface.ts';
import type { Surface } from '../../shared/ui/surface.ts';
import type { EquationObjective } from '../context.ts';
import { STATEMENTS } from './statements.ts';

/** The style sheet's scale, from dark to light, and the bands between two of its colours. */
const STOPS = [5, 4, 3, 2, 1, 0];
const BANDS_PER_STOP = 4;
const BANDS = BANDS_PER_STOP * (STOPS.length - 1) + 1;

/** In CSS pixels. The scale of colours and its labels stand in the right margin. */
const MARGINS = { left: 52, right: 72, top: 12, bottom: 24 };
const BAR = { gap: 14, width: 9 };
const TICK = 4;

function shadeOf(band: number, palette: Palette): string {
  const [stop, share] = [Math.floor(band / BANDS_PER_STOP), (band / BANDS_PER_STOP) % 1];
  const channel = (index: number, at: number) =>
    parseInt(palette.get(`heat-${STOPS[index] ?? 0}`).slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) =>
    Math.round((1 - share) * channel(stop, at) + share * channel(stop + 1, at)),
  );
  return `rgb(${mixed.join()})`;
}

export function drawKernel(surface: Surface, objective: EquationObjective, palette: Palette): void {
  const room = surface.width - MARGINS.left - MARGINS.right;
  const side = Math.floor(Math.min(room, surface.height - MARGINS.top - MARGINS.bottom));
  surface.fillRectangle(0, 0, surface.width, surface.height, palette.get('paper'));
  if (side <= 0) return;
  const [left, top] = [Math.round(MARGINS.left + (room - side) / 2), MARGINS.top];
  const [bottom, bar] = [top + side, left + side + BAR.gap];

  const { range, regions } = pageSpectrumKernel(objective, BANDS);
  const pathOf = (ring: Page.Pair[]) => [
    ...ring.flatMap(([t, s], i) => [i === 0 ? MOVE : LINE, left + side * t, top + side * s, 0]),
    ...[CLOSE, 0, 0, 0],
  ];
  surface.fillRectangle(left, top, side, side, shadeOf(0, palette));
  regions.forEach((rings, i) => surface.fill(rings.flatMap(pathOf), shadeOf(i + 1, palette), 1));
  for (let band = 0; band < BANDS; band++)
    surface.fillRectangle(bar, top, BAR.width, side * (1 - band / BANDS), shadeOf(band, palette));

  const muted = palette.get('muted');
  const write = (text: string, x: number, y: number, anchor: Page.Anchor) =>
    surface.write(text, x, y, anchor, muted, 1, 0);
  const { s, t } = STATEMENTS[objective.name];
  surface.setFont(13, false);
  for (const i of [0, 1, 2] as const) {
    const [x, y] = [left + (side * i) / 2, top + (side * i) / 2];
    const ticks = [MOVE, x, bottom, 0, LINE, x, bottom + TICK, 0];
    surface.stroke([...ticks, MOVE, left, y, 0, LINE, left - TICK, y, 0], muted, 1, 1, []);
    write(t[i], x, bottom + 14, 'center');
    write(s[i], left - TICK - 3, y + 1, 'right');
  }
  // To two digits of the range, so that a value near 0 reads as 0.
  const unit = 10 ** (Math.floor(Math.log10(range[1] - range[0])) - 1);
  range.forEach((value, i) => {
    const text = plainNumber(roundTo(unit * Math.round(value / unit), 4));
    write(text, bar + BAR.width + 5, i === 0 ? bottom - 3 : top + 5, 'left');
  });
  surface.setFont(14, true);
  write('s', left - 40, top + side / 2, 'right');
  write('K', bar + BAR.width + 5, top + side / 2, 'left');
}
