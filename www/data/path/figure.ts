// The figure of the path, and stopping along it by pointer or keyboard.
import { effect } from '@preact/signals-core';
import type { Page } from '../../shared/engine.ts';
import { METHODS } from '../../shared/model/methods.ts';
import { setMath } from '../../shared/text/math.ts';
import { count, roundTo } from '../../shared/text/numbers.ts';
import { mountCover } from '../../shared/ui/chart-cover.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { mountFigure } from '../../shared/ui/figure.ts';
import { contextOf, surfaceOf } from '../../shared/ui/surface.ts';
import { namesOf } from '../context.ts';
import type { DataContext } from '../context.ts';
import { PathChart } from './chart.ts';
import type { PathPicture } from './chart.ts';
import { outlineOfPath } from './outline.ts';
import type { PathOutline } from './outline.ts';
import { Path, hasPath } from './path.ts';
import { chosenEps, goToLimit, stopAt } from './stopping.ts';

/** The keys move ε by a tenth of a decade. The notch after the path's last is x*ₙ. */
const NOTCHES_PER_DECADE = 10;
/** In pixels. */
const LEAST_SWIPE = 10;

const OUT_OF_REACH =
  'These numbers are so large that the path begins above $ε$ = 1e150, the largest that can be chosen. Use larger units to see it.';

const notchOf = (decade: number) => Math.round(-NOTCHES_PER_DECADE * decade);

function noteOf({ points, end }: Path, outline: PathOutline | undefined): string {
  if (!end) return 'Tracing…';
  if (!outline) return 'The path could not be traced.';
  const [drawn, all] = [outline.columns.length, points[0]?.x.length ?? 0];
  const share = drawn < all ? `The largest ${drawn} of ${count(all)}. ` : '';
  return `${share}${end.limit ? '' : 'It may not reach $x^*_n$. '}Drag to any $ε$.`;
}

export function mountPath(context: DataContext): Path {
  const { session, playback } = context;
  const { lab } = session;
  const [figure, back] = [byId('path'), byId('to-limit')];
  const slider = byId('path-slider', HTMLInputElement);
  const path = new Path(session);
  let outline: PathOutline | undefined;
  let chart: PathChart | undefined;
  let pointed: number | undefined;
  path.changed.listen(() => {
    outline = outlineOfPath(path);
    if (!outline) [chart, pointed] = [undefined, undefined];
    playback.redraw();
  });
  effect(() => update(figure, { hidden: !hasPath(session) }));

  const markerOf = (): PathPicture['marker'] => {
    const [{ progress, iterates }, { method }] = [lab.snapshot, session];
    if (!METHODS[method].weight) return undefined;
    // The marker keeps up with the pointer, however long the run takes to get there.
    const eps = lab.isBehind ? chosenEps(session) : undefined;
    return {
      color: method,
      ...(typeof eps === 'number' ? { eps } : { eps: progress.state.eps, x: iterates[0]?.x }),
    };
  };
  const backdrop = create('canvas');
  const canvas = mountFigure(
    context,
    'path',
    {
      describe: () => ({
        title: outline?.scale.isLogarithmic ? 'Coefficients (log scale)' : 'Coefficients',
        axis: '$ε$',
        key: [],
      }),
      version: () => `${lab.version()} ${path.version} ${pointed ?? ''} ${markerOf()?.eps ?? ''}`,
      isBlank: () => !outline,
      draw: (target, scale, palette) => {
        const isOnScreen = target === canvas.element;
        const picture = outline && {
          path,
          outline,
          nameOf: namesOf(session),
          marker: markerOf(),
          pointed: isOnScreen ? pointed : undefined,
        };
        const surface = surfaceOf(target, scale, palette.get('font'));
        const drawn = picture && new PathChart(surface, picture);
        if (isOnScreen) chart = drawn;
        if (!drawn)
          surface.fillRectangle(0, 0, surface.width, surface.height, palette.get('paper'));
        else if (!isOnScreen) drawn.drawPath(palette);
        else {
          // Hundreds of curves take more than a frame, and a drag moves only the marker.
          const { width, height } = canvas.element;
          const version = [
            path.version,
            pointed,
            width,
            height,
            scale,
            palette.get('paper'),
          ].join();
          if (version !== backdrop.dataset.version) {
            Object.assign(backdrop, { width, height }).dataset.version = version;
            new PathChart(surfaceOf(backdrop, scale, palette.get('font')), picture).drawPath(
              palette,
            );
          }
          contextOf(canvas.element).drawImage(backdrop, 0, 0, surface.width, surface.height);
        }
        drawn?.drawMarker(palette);
      },
    },
    false,
  );
  figure.querySelector('figcaption')?.append(byId('path-note'), back);
  figure.append(slider);
  const cover = mountCover(canvas.element);

  const goTo = (eps: number) => (eps > 0 ? stopAt(context, roundTo(eps, 2)) : goToLimit(context));
  const { element } = canvas;
  const placeOf = ({ offsetX, offsetY }: MouseEvent): Page.Pair => [
    offsetX / canvas.zoom,
    offsetY / canvas.zoom,
  ];
  const follow = (event: MouseEvent) => {
    if (chart) goTo(chart.epsAt(placeOf(event)[0]));
  };
  const point = (column?: number) => {
    pointed = column;
    playback.redraw();
  };
  let touchedAt: number | undefined;
  element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    lab.setDragging(true);
    // A finger may be about to scroll the page, so it counts once it moves sideways or lifts.
    touchedAt = event.pointerType === 'touch' ? event.offsetX : undefined;
    if (touchedAt === undefined) follow(event);
  });
  element.addEventListener('pointermove', (event) => {
    if (!element.hasPointerCapture(event.pointerId)) point(chart?.columnAt(placeOf(event)));
    else if (touchedAt === undefined || Math.abs(event.offsetX - touchedAt) >= LEAST_SWIPE) {
      touchedAt = undefined;
      follow(event);
    }
  });
  element.addEventListener('lostpointercapture', () => lab.setDragging(false));
  element.addEventListener('click', (event) => {
    // Only a tap is left to follow. A drag has ended, and a click's rounded place would be a new edit.
    if (touchedAt !== undefined) follow(event);
    slider.focus({ preventScroll: true });
  });
  element.addEventListener('pointerleave', () => point());
  slider.addEventListener('input', () =>
    goTo(slider.value === slider.max ? 0 : 10 ** (-slider.valueAsNumber / NOTCHES_PER_DECADE)),
  );
  back.addEventListener('click', () => {
    goToLimit(context);
    slider.focus({ preventScroll: true });
  });

  playback.frame.listen(({ state }) => {
    if (figure.hidden) return;
    path.request();
    const chosen = chosenEps(session);
    update(back, { hidden: chosen === undefined });
    setMath(byId('path-note'), chosen !== undefined && outline ? '' : noteOf(path, outline));
    const isOutOfReach = !outline && path.end?.beginsLate === true;
    cover(isOutOfReach ? OUT_OF_REACH : undefined);
    update(element, { hidden: isOutOfReach });
    update(slider, { disabled: !outline });
    if (!outline) return;
    const isAtEnd = chosen === undefined && (playback.isSeeking || state.status !== 'running');
    const eps = typeof chosen === 'number' ? chosen : isAtEnd ? 0 : state.eps;
    const [min, max] = [notchOf(outline.decades[0]), notchOf(outline.decades[1]) + 1];
    update(slider, {
      min: String(min),
      max: String(max),
      value: String(eps > 0 ? Math.min(notchOf(Math.log10(eps)), max - 1) : max),
      ariaValueText: eps > 0 ? `ε = ${roundTo(eps, 3)}` : 'the end of the path',
    });
  });
  return path;
}
