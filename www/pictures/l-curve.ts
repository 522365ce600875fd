// The main run's L-curve, and its error against ε. A click on either goes to the nearest level.
import type { Page } from '../shared/engine.ts';
import { goToPicked } from '../shared/model/context.ts';
import { METHODS } from '../shared/model/methods.ts';
import { misfitOf } from '../shared/model/misfit.ts';
import { worded } from '../shared/model/wording.ts';
import { byId, update } from '../shared/ui/dom.ts';
import { keyOf, mountFigure } from '../shared/ui/figure.ts';
import type { KeyedCurve } from '../shared/ui/figure.ts';
import { drawLogFigure } from '../shared/ui/log-figure.ts';
import { isScan } from './context.ts';
import type { PictureContext } from './context.ts';
import { endsLevel } from './engine/film.ts';

interface Plot {
  id: string;
  title: () => string;
  axis: string;
  place: (shot: Page.Shot) => Page.Pair;
}

function mountPlot(context: PictureContext, { id, title, axis, place }: Plot): void {
  const { session } = context;
  const { lab } = session;
  const stops = () => {
    const { shots } = lab.showing.mainFilm;
    return METHODS[session.method].isTwoLevel ? shots.filter(endsLevel) : shots.slice(1);
  };
  const curves = (): KeyedCurve[] => {
    const [all, [now]] = [stops(), lab.showing.shots];
    const fitting = all.filter(({ isAtDiscrepancy }) => isAtDiscrepancy);
    return [
      { text: '', points: all.map(place), color: 'pin-1', symbol: 'line' },
      {
        text: '$w_l$',
        points: all.filter(endsLevel).map(place),
        color: 'pin-1',
        symbol: 'diamond',
      },
      { text: 'discrepancy level', points: fitting.map(place), color: 'solution', symbol: 'ring' },
      {
        text: 'now',
        points: now.progress.passes > 0 ? [place(now)] : [],
        color: session.method,
        symbol: 'dot',
      },
    ];
  };

  let pixelOf: (shot: Page.Shot) => Page.Pair = () => [NaN, NaN];
  const canvas = mountFigure(context, id, {
    describe: () => ({ title: title(), axis, key: keyOf(curves()) }),
    version: () => `${lab.version()} ${lab.showing.mainFilm.shots.length}`,
    draw: (target, scale, palette) => {
      const points = [
        ...stops(),
        ...lab.showing.shots.slice(0, 1).filter(({ progress }) => progress.passes > 0),
      ].map(place);
      const frame = drawLogFigure(target, scale, palette, curves(), points);
      if (target === canvas.element) pixelOf = (shot) => frame.pixelOf(place(shot));
    },
  });
  canvas.element.addEventListener('click', ({ offsetX, offsetY }) => {
    const distance = (shot: Page.Shot) => {
      const [x, y] = pixelOf(shot);
      return Math.hypot(x - offsetX / canvas.zoom, y - offsetY / canvas.zoom) || Infinity;
    };
    const [nearest] = stops().sort((a, b) => distance(a) - distance(b));
    if (!nearest) return;
    const { levels, passes } = nearest.progress;
    goToPicked(context, endsLevel(nearest) ? { levelEnd: levels } : { pass: passes });
  });
}

export function mountLCurve(context: PictureContext): void {
  const { session, playback } = context;
  mountPlot(context, {
    id: 'l-curve',
    // A photograph's norm is nearly all its brightness, which noise hardly changes.
    title: () =>
      isScan(session) ? worded(['Norm $‖x‖$', 'Size $√(2φ)$'], session.facts) : 'Roughness of $x$',
    axis: 'misfit $‖Ax − b‖$',
    place: ({ progress, norm, roughness }) => [
      misfitOf(progress),
      isScan(session) ? norm : roughness,
    ],
  });
  mountPlot(context, {
    id: 'level-error',
    title: () => 'Distance to the truth',
    axis: '$ε$',
    place: ({ progress: { state, measures } }) => [state.eps, measures[1]],
  });
  playback.frame.listen(() => {
    const hasError = session.lab.showing.pictureData.truth && METHODS[session.method].weight;
    update(byId('level-error'), { hidden: !hasError });
    const stop = METHODS[session.method].isTwoLevel ? 'level' : 'iteration';
    update(byId('l-curve-note'), {
      textContent: `Click a chart to see the picture at that ${stop}.`,
    });
  });
}
