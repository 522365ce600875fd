// Lights up, over the flat scene, the thing that a term names.
import type { Page } from '../../shared/engine.ts';
import { minus, pair, plus } from '../../shared/model/pair.ts';
import type { Spotlight, Thing } from '../../shared/model/spotlight.ts';
import { byId, createSvg } from '../../shared/ui/dom.ts';
import { landscapeEps, showsRuns } from '../context.ts';
import type { PlaneContext } from '../context.ts';

type Pair = Page.Pair;

/** A point that is NaN breaks the line. */
interface Shape {
  line?: Pair[];
  spots?: (Pair | null | undefined)[];
}

/** In pixels. */
const [LINE_WIDTH, SPOT_WIDTH, CROWDED_SPOT_WIDTH] = [11, 32, 16];

const pointsOf = (numbers: Iterable<number> = []): Pair[] =>
  [...numbers].flatMap((x, i, all) => (i % 2 ? [] : [[x, all[i + 1] ?? NaN]]));

const outline = (corners: Pair[]): Shape => ({ line: [...corners, ...corners.slice(0, 1)] });

function shapeOf(thing: Thing, context: PlaneContext): Shape {
  const [{ lab, facts }, { view }] = [context.session, context.camera];
  const landmark = (index: number) => pointsOf(lab.reliefLandmarks(view)[index]);
  const axis = (middle: Pair, half: Pair) => ({ line: [minus(middle, half), plus(middle, half)] });
  const { state, last } = lab.progress();
  switch (thing) {
    case 'set':
      return outline(pointsOf(lab.reliefOutline(view)));
    case 'minimisers':
      return landmark(0).length > 1 ? outline(landmark(0)) : { spots: [facts.minNorm] };
    case 'goal':
      return { spots: [facts.minNorm] };
    case 'levelCurve':
      return { line: landmark(1) };
    case 'center':
      return { spots: [facts.regularizerBowl?.center] };
    case 'path':
      return { line: landmark(2) };
    case 'target': {
      const eps = showsRuns(context) ? state.eps : landscapeEps(context);
      return { spots: pointsOf(lab.reliefTarget(eps)) };
    }
    case 'firstAxis':
      return axis([view.x, 0], [view.width / view.scale, 0]);
    case 'secondAxis':
      return axis([0, view.y], [0, view.height / view.scale]);
  }

  if (!showsRuns(context)) return {};
  const [run, x] = [(index: number) => pointsOf(lab.reliefRuns(view)[0]?.[index]), pair(state.x)];
  /** Where the latest pass began. */
  const from = () => lab.anatomy()?.x ?? x;
  switch (thing) {
    case 'marks':
      return { spots: landmark(3) };
    case 'start':
      return { spots: [facts.start] };
    case 'trail':
      return { line: run(0) };
    case 'levelEnds':
      return { spots: run(1) };
    case 'x':
      // Inside a step, the scene gives that name to the point before the pass.
      return { spots: [context.settings.values.panel === 'step' ? from() : x] };
    case 'y':
      return { spots: [last && pair(last.y)] };
    case 'direction': {
      // These two step along another direction than y − x.
      const isTowardY = !['accelerated', 'pairwise'].includes(context.session.method);
      return { line: last && isTowardY ? [from(), pair(last.y)] : [] };
    }
    case 'pass':
      return { line: [from(), x] };
    case 'error':
      return { line: facts.minNorm ? [x, facts.minNorm] : [] };
  }
}

export function createSpotlight(context: PlaneContext): Spotlight {
  const { playback, camera, settings } = context;
  const lines = createSvg('path', { 'stroke-width': LINE_WIDTH });
  const dots = createSvg('path', {});
  const layer = createSvg('svg', { id: 'spotlight', 'aria-hidden': 'true' }, lines, dots);
  byId('scene').after(layer);

  let lit: Thing | undefined;
  const place = (point: Pair) => camera.pixelOf(point).join(' ');
  const draw = () => {
    const { line = [], spots = [] } = lit && !settings.values.relief ? shapeOf(lit, context) : {};
    const isDrawn = (point?: Pair | null): point is Pair => !!point?.every(Number.isFinite);
    const pieces = line.map((point, i) =>
      isDrawn(point) ? `${isDrawn(line[i - 1]) ? 'L' : 'M'}${place(point)}` : '',
    );
    const spotted = spots.filter(isDrawn).map((point) => `M${place(point)}h0`);
    lines.setAttribute('d', pieces.join(''));
    dots.setAttribute('d', spotted.join(''));
    dots.setAttribute('stroke-width', String(spots.length > 1 ? CROWDED_SPOT_WIDTH : SPOT_WIDTH));
  };
  playback.frame.listen(() => {
    if (lit) draw();
  });
  return (thing) => {
    if (thing === lit) return;
    lit = thing;
    draw();
  };
}
