// The parameter map: for two of the parameters, the work to reach an accuracy in Δ and in distance.
import { effect } from '@preact/signals-core';
import { pageFigure } from '../../shared/engine.ts';
import type { Page } from '../../shared/engine.ts';
import { parametersOf } from '../../shared/model/methods.ts';
import { PARAMETERS } from '../../shared/model/parameters.ts';
import { CHOICES } from '../../shared/model/settings.ts';
import { setMath } from '../../shared/text/math.ts';
import { count, plainNumber } from '../../shared/text/numbers.ts';
import { bindChoice } from '../../shared/ui/choice.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { figureOf, mountFigure } from '../../shared/ui/figure.ts';
import { surfaceOf } from '../../shared/ui/surface.ts';
import markup from './map.html?markup';
import type { PlaneContext } from '../context.ts';
import { ARROWS } from '../scene/view-controls.ts';
import { mapConclusion } from '../../shared/theory/conclusions.ts';
import { HEAT_KEY, paintCells, paintRing } from './heat.ts';
import { MapSide, cellAt } from './map-side.ts';
import { SIDE } from './sweep-cells.ts';
import type { Swept } from './sweep-jobs.ts';
import { Sweeper } from './sweeper.ts';

const BUDGET = 20_000;

/** Painting takes time from the workers, so the map fills in by stages, the early ones closest. */
const stageOf = (progress: number): number => Math.floor(16 * Math.sqrt(progress));

/** The chosen parameters, or others where the method lacks one or both are the same. */
function sidesOf({ session, settings }: PlaneContext): [MapSide, MapSide] {
  const { mapAcross, mapUp } = settings.values;
  const wanted = new Set([mapAcross, mapUp, ...CHOICES.mapAcross]);
  const [across = 'eps0', up = 'nu'] = [...wanted].filter((name) =>
    parametersOf(session.scenario).includes(name),
  );
  return [new MapSide(across), new MapSide(up)];
}

function mountLists(
  { session, settings, playback }: PlaneContext,
  sides: () => [MapSide, MapSide],
): void {
  for (const [id, name] of [
    ['map-gap', 'mapGap'],
    ['map-distance', 'mapDistance'],
  ] as const) {
    const list = byId(id, HTMLSelectElement);
    const values = CHOICES[name].toSorted((a, b) => b - a);
    list.append(
      ...values.map(
        (value) => new Option(value < 1e-3 ? value.toExponential() : String(value), String(value)),
      ),
    );
    bindChoice(list, settings, name);
  }
  const lists = ['map-across', 'map-up'].map((id) => byId(id, HTMLSelectElement));
  lists.forEach((list, index) => {
    list.append(
      ...CHOICES.mapAcross.map((value) => create('option', { value }, PARAMETERS[value].symbol)),
    );
    list.addEventListener('change', () => {
      const [chosen, [own, other]] = [
        list.value as Swept,
        index === 0 ? sides() : sides().toReversed(),
      ];
      const pair = [chosen, (other?.name === chosen ? own : other)?.name];
      const [mapAcross, mapUp] = index === 0 ? pair : pair.toReversed();
      settings.set({ mapAcross, mapUp });
    });
    playback.frame.listen(() => {
      if (byId('map-part').hidden) return;
      update(list, { value: sides()[index]?.name });
      for (const option of list.options)
        update(option, {
          disabled: !parametersOf(session.scenario).includes(option.value as Swept),
        });
    });
  });
}

export function mountMap(context: PlaneContext): void {
  byId('theory-panel').insertAdjacentHTML('beforeend', markup);
  const { session, settings, playback } = context;
  const sweeper = new Sweeper();
  let sides = sidesOf(context);
  let hovered: Page.Pair | undefined;
  const fractions = () =>
    sides.map((side) => side.fractionOf(session.facts.params[side.name])) as Page.Pair;
  const chosen = () => fractions().map(cellAt) as Page.Pair;
  const choose = (cell: Page.Pair) => {
    const values = sides.map(
      ({ name, values }, i) => [name, values[cell[i] ?? 0] ?? session.facts.params[name]] as const,
    );
    session.edit({ params: { ...session.scenario.params, ...Object.fromEntries(values) } });
  };

  effect(() => {
    sides = sidesOf(context);
  });
  sweeper.changed.listen(() => playback.redraw());
  mountLists(context, () => sides);
  playback.frame.listen(() => {
    if (byId('theory-panel').hidden || byId('map-part').hidden) return;
    // The two swept values are left out, so that choosing a cell asks for nothing new.
    const fixed = { ...session.facts.params, [sides[0].name]: 0, [sides[1].name]: 0 };
    const { eps0, nu, sigma, beta, theta, deltaRatio } = fixed;
    sweeper.ask({
      scenario: { ...session.scenario, params: { deltaRatio }, stop: {} },
      demand: {
        gap: settings.values.mapGap,
        distance: settings.values.mapDistance,
        budget: BUDGET,
      },
      params: { eps0, nu, sigma, beta, theta },
      sides: [
        [sides[0].name, sides[0].values],
        [sides[1].name, sides[1].values],
      ],
    });
    const progress = sweeper.result?.progress ?? 0;
    byId('map-part').dataset.progress = String(progress);
    setMath(
      byId('map-reading'),
      sweeper.hasFailed
        ? 'The map was stopped. Change a setting to start it again.'
        : progress < 1
          ? `Filling in: ${Math.floor(10 * progress)}0%`
          : reading(sides, hovered ?? chosen(), sweeper),
    );
  });

  (['gap', 'distance'] as const).forEach((measure, index) => {
    let area: Page.Bounds = [
      [0, 0],
      [1, 1],
    ];
    const chart = mountFigure(context, `${measure}-map`, {
      describe: () => ({
        title: `${index === 0 ? `Iterations to $Δ$ ≤ $10^{${plainNumber(Math.round(Math.log10(settings.values.mapGap)))}}$` : `Iterations to distance ≤ ${settings.values.mapDistance}`}, for ${PARAMETERS[sides[1].name].math} (up)`,
        axis: PARAMETERS[sides[0].name].math,
        key: index === 0 ? [] : HEAT_KEY,
      }),
      version: () =>
        [sweeper.id, sweeper.result && stageOf(sweeper.result.progress), fractions()].join(),
      draw: (target, scale, palette) => {
        const corners = pageFigure(
          target,
          scale,
          figureOf([sides[0].axis, sides[1].axis], [], palette),
        );
        if (target === chart.element) area = corners;
        const work = sweeper.result?.work[index];
        if (!work) return;
        const surface = surfaceOf(target, scale, palette.get('font'));
        const [[[left, top], [right, bottom]], [across, up]] = [corners, fractions()];
        paintCells(surface, corners, scale, work, palette);
        paintRing(surface, [left + across * (right - left), bottom - up * (bottom - top)]);
      },
    });
    let concluded: Float64Array | undefined;
    playback.frame.listen(() => {
      const work = sweeper.result?.progress === 1 ? sweeper.result.work[index] : undefined;
      if (work === concluded) return;
      concluded = work;
      const placeOfCell = (cell: number) => placeOf(sides, [cell % SIDE, Math.floor(cell / SIDE)]);
      setMath(
        byId(`${measure}-map-conclusion`),
        work ? mapConclusion(work, BUDGET, placeOfCell) : '',
      );
    });
    const canvas = Object.assign(byId(`${measure}-map-chart`), {
      tabIndex: 0,
      title: 'Click, or use the arrow keys',
    });
    const cellUnder = ({ offsetX, offsetY }: MouseEvent): Page.Pair => {
      const [[left, top], [right, bottom]] = area;
      return [
        cellAt((offsetX / chart.zoom - left) / (right - left)),
        cellAt((bottom - offsetY / chart.zoom) / (bottom - top)),
      ];
    };
    canvas.addEventListener('click', (event) => choose(cellUnder(event)));
    for (const type of ['pointermove', 'pointerleave'] as const) {
      canvas.addEventListener(type, (event) => {
        hovered = type === 'pointermove' ? cellUnder(event) : undefined;
        playback.redraw();
      });
    }
    canvas.addEventListener('keydown', (event) => {
      const [arrow, [column, row]] = [ARROWS[event.key], chosen()];
      if (!arrow) return;
      event.preventDefault();
      hovered = undefined;
      choose([column + arrow[0], row - arrow[1]]);
    });
  });
}

function placeOf(sides: MapSide[], cell: Page.Pair): string {
  return sides
    .map(({ name, values }, i) => `${PARAMETERS[name].math} = ${values[cell[i] ?? 0] ?? ''}`)
    .join(', ');
}

function reading(sides: MapSide[], cell: Page.Pair, { result }: Sweeper): string {
  const [gap, distance] = (result?.work ?? []).map((work) => {
    const iterations = work[cell[1] * SIDE + cell[0]] ?? NaN;
    return Number.isNaN(iterations)
      ? 'precision limit'
      : iterations > BUDGET
        ? `over ${count(BUDGET)}`
        : count(iterations);
  });
  return `${placeOf(sides, cell)}: ${gap ?? ''} for $Δ$, ${distance ?? ''} for the distance.`;
}
