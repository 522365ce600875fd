// The part of the dialog that takes a table for a measured curve: its plot, and the kinds.
import { isInputError, pageFigure } from '../../shared/engine.ts';
import { Emitter } from '../../shared/model/emitter.ts';
import { alone } from '../../shared/model/work.ts';
import { causeOf } from '../../shared/share/saved.ts';
import { count, parseNumber } from '../../shared/text/numbers.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { figureOf, mountFigure } from '../../shared/ui/figure.ts';
import type { KeyedCurve } from '../../shared/ui/figure.ts';
import type { DataContext } from '../context.ts';
import { colorOf, pointsOf } from '../measurement/charts.ts';
import { ALL_KINDS, scenarioOf } from '../measurement/kinds.ts';
import type { Column, Curve, KindName } from '../measurement/kinds.ts';
import { asLabel, isGeometric, sorted } from '../measurement/model.ts';
import { faultWords } from '../measurement/settings.ts';
import { solve } from '../solving.ts';

const DEVIATIONS = /^(sd|std|stdev|sigma|σ|err|error|deviation|uncertainty|±)(?![a-z])/i;
/** With fewer rows, a table is not taken for a curve unless the user says so. */
const LEAST_ROWS = 16;

/** Whether each value is at or past the one before, in one direction. */
const isOrdered = (values: Float64Array) =>
  [1, -1].some((sign) =>
    values.every((value, i) => sign * (value - (values[i - 1] ?? value)) >= 0),
  );

export class CurveChoice {
  /** It has opened or closed. */
  readonly toggled = new Emitter();
  readonly #context: DataContext;
  readonly #element = byId('curve', HTMLDetailsElement);
  readonly #places = byId('curve-s', HTMLSelectElement);
  readonly #deviations = byId('curve-deviations', HTMLSelectElement);
  readonly #spacing = byId('curve-spacing', HTMLInputElement);
  #columns: Column[] = [];
  #version = 0;

  constructor(context: DataContext) {
    this.#context = context;
    this.#element.addEventListener('toggle', () => this.toggled.emit());
    this.#element.addEventListener('input', () => this.#refresh());
    for (const [kind, { title, hint, beginsLate = false }] of ALL_KINDS) {
      const button = byId('kinds').appendChild(create('button', { title: hint }, title));
      button.addEventListener('click', () => this.#take(kind, beginsLate));
    }
    this.#mountPlot();
  }

  get isOpen(): boolean {
    return !this.#element.hidden && this.#element.open;
  }

  /** The choices stay for as long as the columns keep their names. */
  show(all: Column[] = []): void {
    const columns = all.filter(({ values }) => values.some(Boolean));
    const names = (list: Column[]) => JSON.stringify(list.map(({ name }) => name));
    const isSame = names(columns) === names(this.#columns);
    const wasLikely = this.#isLikely();
    this.#columns = columns;
    this.#element.hidden = columns.length === 0;
    if (!isSame || wasLikely !== this.#isLikely()) this.#element.open = this.#isLikely();
    if (!isSame) {
      const options = () => columns.map(({ name }, i) => new Option(name, String(i)));
      this.#places.replaceChildren(...options(), new Option('evenly spaced', '-1'));
      this.#places.value = columns.length > 1 ? '0' : '-1';
      this.#deviations.replaceChildren(new Option('none', '-1'), ...options());
      this.#deviations.value = String(
        columns.findLastIndex(({ name }, i) => i > 1 && DEVIATIONS.test(name)),
      );
    }
    this.#refresh();
  }

  #isLikely(): boolean {
    const [first, ...others] = this.#columns;
    return (
      !!first && first.values.length >= LEAST_ROWS && (others.length < 2 || isOrdered(first.values))
    );
  }

  #refresh(): void {
    update(byId('curve-spacing-option'), { hidden: this.#places.value !== '-1' });
    update(byId('curve-deviations-option'), { hidden: this.#columns.length < 2 });
    this.#version++;
    this.#context.playback.redraw();
  }

  /** Its s is NaN if the spacing is no number. */
  #curve(beginsLate = false): Curve {
    const [s, deviations] = [this.#places, this.#deviations].map(
      ({ value }) => this.#columns[Number(value)],
    );
    const [, number = '', unit] =
      /^\s*([^\sa-zµμ]*(?:e[+-]?\d+)?)\s*(\D.*)?$/i.exec(this.#spacing.value || '1') ?? [];
    const spaced = (_: number, i: number) => (i + Number(beginsLate)) * parseNumber(number);
    const values = this.#columns[0]?.values.map(spaced) ?? new Float64Array();
    const name = unit ? `s (${unit.trim()})` : this.#spacing.value.trim() ? 's' : 's (readings)';
    return {
      s: s ?? { name, values },
      signals: this.#columns.filter((column) => column !== s && column !== deviations),
      deviations: deviations?.values,
    };
  }

  #take(kind: KindName, beginsLate: boolean): void {
    const { session, settings } = this.#context;
    const curve = this.#curve(beginsLate);
    try {
      if (this.#places.value === '-1' && !((curve.s.values[1] ?? 1) > 0))
        throw new Error('The spacing must be a number greater than 0, with its unit if you like.');
      const wrong = curve.deviations?.findIndex((deviation) => !(deviation > 0)) ?? -1;
      if (wrong >= 0)
        throw new Error(
          `A deviation must be greater than 0, and that of reading ${count(wrong + 1)} is ${curve.deviations?.[wrong]}.`,
        );
      session.open({ ...alone(scenarioOf(kind, curve)), picksMethod: true });
    } catch (error) {
      byId('import-message').textContent = isInputError(error) ? faultWords(error) : causeOf(error);
      return;
    }
    byId('import-message').textContent = '';
    byId('import', HTMLDialogElement).close();
    settings.set({ panel: 'peaks' });
    solve(this.#context);
    scrollTo(0, 0);
    if (kind === 'typed' || kind === 'gaussian')
      byId(kind === 'typed' ? 'model-kernel' : 'model-width', HTMLInputElement).select();
  }

  #mountPlot(): void {
    mountFigure(
      this.#context,
      'curve-plot',
      {
        describe: () => {
          const { s, signals } = this.#curve();
          return {
            title: signals.map(({ name }) => asLabel(name)).join(', '),
            axis: asLabel(s.name),
            key: [],
          };
        },
        version: () => String(this.#version),
        draw: (target, scale, palette) => {
          const { s, signals } = this.#curve();
          const curves = signals.map(({ values }, i): KeyedCurve => ({
            text: '',
            color: colorOf(i),
            symbol: isOrdered(s.values) || values.length > 2000 ? 'line' : 'speck',
            points: pointsOf(s.values, values),
          }));
          const across = isGeometric(sorted(s.values)) ? 'decades' : 'linear';
          pageFigure(
            target,
            scale,
            figureOf([{ scale: across }, { scale: 'linear' }], curves, palette),
          );
        },
      },
      false,
    );
  }
}
