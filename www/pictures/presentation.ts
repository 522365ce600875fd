// This view in a lecture, a video or an embed.
import type { Device } from '../shared/engine.ts';
import { levelSlider } from '../shared/lecture/chart-choice.ts';
import { presenting } from '../shared/lecture/presentation.ts';
import type { Footage, Presentation } from '../shared/lecture/presentation.ts';
import { noiseText, statementWith } from '../shared/lecture/statement.ts';
import { goToPicked } from '../shared/model/context.ts';
import { METHODS } from '../shared/model/methods.ts';
import { runKey } from '../shared/model/key.ts';
import { LINE_HEIGHT, Lettering } from '../shared/share/lettering.ts';
import { roundTo } from '../shared/text/numbers.ts';
import type { Exhibit } from '../shared/ui/chart-canvas.ts';
import { create } from '../shared/ui/dom.ts';
import { contextOf } from '../shared/ui/surface.ts';
import { imagingOf, isScan, photographOf } from './context.ts';
import type { PictureContext, PictureSession } from './context.ts';
import { picturesOf } from './stage/exhibits.ts';
import { paint } from '../shared/ui/paint.ts';

const GAP = 8;

function deviceText(device: Device): string {
  switch (device.kind) {
    case 'scan':
      return `a scan from ${device.angles} angles over ${device.range ?? 180}°`;
    case 'gaussian':
      return `a Gaussian blur of spread ${roundTo(device.deviation, 3)} px`;
    case 'disc':
      return `a defocus of radius ${roundTo(device.radius, 3)} px`;
    case 'motion':
      return `a motion blur of ${roundTo(device.length, 3)} px`;
    case 'psf':
      return 'a measured blur';
  }
}

function objectiveStatement(session: PictureSession): string {
  const imaging = imagingOf(session);
  const device = imaging ? deviceText(imaging.through) : isScan(session) ? 'a scan' : 'a blur';
  const noise =
    imaging && !photographOf(session)?.isBlurred ? `, with ${noiseText(imaging.noise)}` : '';
  return `$f = ½‖Ax − b‖^2$ for ${device}${noise}`;
}

/** The pictures in front, and the truth if there is room, as large as they can be. */
function footageOf({ session, settings, palette }: PictureContext): Footage {
  const raster = create('canvas');
  return {
    key: runKey(session),
    draw: (canvas, scale, size) => {
      const [leading, supporting] = picturesOf(session);
      const truth = leading.length === 1 ? supporting.filter(({ role }) => role === 'truth') : [];
      const pictures = [...truth, ...leading];
      const { shape } = session.lab.showing.pictureData;
      const lines = pictures.length > 3 ? 2 : 1;
      const across = Math.ceil(pictures.length / lines);
      const zoom = Math.min(
        (size.width / across - GAP) / shape.width,
        (size.height / lines - LINE_HEIGHT - GAP) / shape.height,
      );
      const [width, height] = [zoom * shape.width, zoom * shape.height];
      const [right, down] = [width + GAP, height + LINE_HEIGHT + GAP];
      const lettering = new Lettering(canvas, scale, palette);
      pictures.forEach((picture, i) => {
        const left = (size.width - across * right) / 2 + (i % across) * right;
        const top = (size.height - lines * down) / 2 + Math.floor(i / across) * down;
        const [factor, x, y] = picture.isApart ? [1, 0, 0] : settings.values.zoom;
        const whole = paint(raster, picture);
        const part = [
          x * whole.width,
          y * whole.height,
          whole.width / factor,
          whole.height / factor,
        ] as const;
        contextOf(canvas).drawImage(whole, ...part, left, top, width, height);
        const text = picture.note ? `${picture.title}, ${picture.note}` : picture.title;
        lettering.writeCentered(text, left + width / 2, top + height + 0.8 * LINE_HEIGHT);
      });
    },
  };
}

export function presentationOf(context: PictureContext, curves: Exhibit[]): Presentation {
  const { session } = context;
  const slider = levelSlider(
    context,
    () => session.lab.showing.mainFilm.shots.at(-1)?.progress.levels ?? 1,
    (levelEnd) => goToPicked(context, { levelEnd }),
  );
  const page = { panel: 'lCurve' } as const;
  const hasError = () =>
    !!imagingOf(session) && !photographOf(session)?.isBlurred && !!METHODS[session.method].weight;
  return presenting({
    charts: [
      { name: 'l-curve', title: 'L-curve', page, slider, isOffered: () => true },
      { name: 'level-error', title: 'Error against ε', page, slider, isOffered: hasError },
    ],
    statement: () => statementWith(objectiveStatement(session), session),
    curves,
    footage: () => footageOf(context),
  });
}
