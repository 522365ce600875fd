// How a table is fitted: by least squares, robustly, or as two classes.
import { effect } from '@preact/signals-core';
import { count, parseNumber, plainNumber, roundTo } from '../shared/text/numbers.ts';
import { byId, showError, update } from '../shared/ui/dom.ts';
import { notify } from '../shared/ui/notice.ts';
import type { DataContext, DataSession } from './context.ts';
import { TOLERANCE } from './method-choice.ts';
import { hasFreeIntercept } from './regularizer/standardised.ts';
import { fittedRows, tableOf, weightsOf } from './rows.ts';
import type { Table } from './rows.ts';

/** Huber's 1.345 deviations, in medians of the size of a normal residual. */
const MEDIANS = 1.345 / 0.6745;

/** From the residuals of the fit on show. */
function thresholdFor({ lab }: DataSession, table: Table): number {
  const x = lab.isPreparing ? undefined : lab.snapshot.iterates[0]?.x;
  const rows = x ? fittedRows({ kind: 'leastSquares', a: table.a, b: table.b }, x) : [];
  const sizes = Float64Array.from(
    rows,
    ({ b, fit, weight = 1 }) => Math.abs(b - fit) * Math.sqrt(weight),
  ).sort();
  return roundTo(MEDIANS * (sizes[sizes.length >> 1] ?? 0), 2) || 1;
}

/** Or why it cannot be. The greater of two values is the class 1. */
function asClasses(table: Table): Table | string {
  const labels = [...new Set<number>(table.b)];
  if (weightsOf(table)) return 'Two classes cannot be fitted with weighted rows.';
  if (labels.length !== 2)
    return `For two classes, b must have two different values, and it has ${count(labels.length)}.`;
  const top = Math.max(...labels);
  const isTaken = top === 1 && [0, -1].includes(Math.min(...labels));
  return {
    kind: 'logistic',
    a: table.a,
    b: isTaken ? table.b : table.b.map((label) => Number(label === top)),
  };
}

export function mountFitting({ session }: DataContext): void {
  const [list, threshold] = [byId('loss', HTMLSelectElement), byId('threshold', HTMLInputElement)];
  const message = byId('problem-message');
  const fit = (objective: Table | string) => {
    const { eps, ...rest } = session.scenario.stop ?? {};
    // The rules that choose ε are for least squares.
    const stop = { ...rest, tolerance: TOLERANCE };
    if (typeof objective === 'string') message.textContent = objective;
    else {
      // Only `exact` copes with an intercept that is all but free, and it needs least squares.
      const isStiff = objective.kind !== 'leastSquares' && hasFreeIntercept(session.scenario);
      const plain = {
        regularizer: undefined,
        params: { ...session.scenario.params, eps0: undefined },
      };
      const error = session.edit({
        objective,
        ...(typeof eps === 'string' && { stop }),
        ...(isStiff && plain),
      });
      showError(message, 'The threshold', error, threshold);
      if (isStiff && !error)
        notify(
          'With an intercept, this fit cannot be solved on standardised columns, so standardising is off.',
        );
    }
    list.value = session.scenario.objective.kind;
  };
  list.addEventListener('change', () => {
    const table = tableOf(session.scenario.objective);
    if (!table) return;
    const { a, b } = table;
    if (list.value === 'logistic') fit(asClasses(table));
    else if (list.value === 'huber')
      fit({ kind: 'huber', a, b, threshold: thresholdFor(session, table) });
    else fit({ kind: 'leastSquares', a, b });
  });
  threshold.addEventListener('change', () => {
    const { objective } = session.scenario;
    if (objective.kind === 'huber') fit({ ...objective, threshold: parseNumber(threshold.value) });
  });
  effect(() => {
    const table = tableOf(session.scenario.objective);
    update(byId('fitting'), { hidden: !table });
    update(list, { value: table?.kind ?? '' });
    const isRobust = table?.kind === 'huber';
    update(threshold, { hidden: !isRobust, value: isRobust ? plainNumber(table.threshold) : '' });
    showError(message, '', undefined, threshold);
  });
}
