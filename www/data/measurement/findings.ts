// The tab Peaks: what the answer shows, how far to trust it, and ways to take it away.
import { computed, effect } from '@preact/signals-core';
import type { Measurement, Page } from '../../shared/engine.ts';
import { saveFile } from '../../shared/share/download.ts';
import { byId, create, update } from '../../shared/ui/dom.ts';
import { lazily } from '../../shared/ui/lazy.ts';
import type { DataContext } from '../context.ts';
import { readable } from '../result/digits.ts';
import { studyOf } from '../study/study.ts';
import { aboutOf, edgeOf } from './model.ts';
import { TABLES } from './tables.ts';
import { methodsSentence, rangeWords, warningsOf, wholeWords } from './words.ts';

/** Of more peaks than this, the highest are listed. The file has them all. */
const MAX_LISTED = 8;

function mountPeaks(context: DataContext): void {
  const study = studyOf(context);
  const body = byId('peak-rows');
  const listed = computed(() => {
    const peaks = study.answers.value?.main.peaks ?? [];
    const least = peaks.map(({ height }) => height).sort((a, b) => b - a)[MAX_LISTED - 1] ?? 0;
    return peaks.filter(({ height }) => height >= least);
  });
  const rowOf = ({ position, width, area, cells }: Page.Peak, grid: Measurement['grid']) => {
    const button = create('button', { class: 'link' }, readable(position, 4));
    const row = create(
      'tr',
      {},
      create('th', { scope: 'row' }, button),
      ...[readable(width, 3), readable(area, 4)].map((text) => create('td', {}, text)),
    );
    row.addEventListener('click', () =>
      context.settings.set({ span: [edgeOf(grid, cells[0]), edgeOf(grid, cells[1])] }),
    );
    return row;
  };
  effect(() => {
    const answers = study.answers.value;
    const [all, peaks] = [answers?.main.peaks.length ?? 0, listed.value];
    update(byId('peaks'), { hidden: all === 0 });
    if (!answers) return;
    const [{ grid }, about] = [answers.measurement, aboutOf(answers.measurement)];
    body.replaceChildren(...peaks.map((peak) => rowOf(peak, grid)));
    update(byId('peak-place'), { textContent: about.t });
    update(byId('peak-width'), { textContent: grid.scale === 'log' ? 'width in ln t' : 'width' });
    const notes = [
      about.others.length > 0 && `These are of ${about.b}, whose ε the other signals share.`,
      peaks.length < all && `The highest ${peaks.length} of ${all} peaks.`,
    ];
    update(byId('peaks-note'), { textContent: notes.filter(Boolean).join(' ') });
  });
  effect(() =>
    listed.value.forEach(({ cells }, i) => {
      const row = body.children[i];
      if (row) update(row, { ariaCurrent: String(cells) === String(study.cells) ? 'true' : null });
    }),
  );
}

export function mountFindings(context: DataContext): void {
  const [{ session }, study] = [context, studyOf(context)];
  mountPeaks(context);
  effect(() => {
    const [answers, survey, { cells }] = [study.answers.value, study.survey.value, study];
    const rule = study.dragged.value ?? session.scenario.stop?.eps ?? 'auto';
    const warnings = answers ? warningsOf(answers, survey, rule) : [];
    if (warnings.join('') !== byId('doubts').textContent)
      byId('doubts').replaceChildren(
        ...warnings.map((text) => create('p', { class: 'doubt' }, text)),
      );
    update(byId('whole'), { textContent: answers ? wholeWords(answers, survey) : '' });
    const invitation = 'Drag across a peak, or choose its row, to see what the data alone allow.';
    update(byId('allowed'), {
      textContent: answers
        ? cells
          ? rangeWords(answers, cells, study.range.value)
          : invitation
        : '',
      className: cells ? '' : 'hint',
    });
    update(byId('take-away'), { hidden: !answers });
    const isCurrent = answers && survey && !study.dragged.value && answers.main.eps === study.eps;
    if (isCurrent) update(byId('methods'), { textContent: methodsSentence(session, answers) });
  });

  for (const [name, csvOf] of Object.entries(TABLES))
    byId(`save-${name}`).addEventListener('click', () => {
      const answers = study.answers.value;
      if (answers) saveFile(`tikhonov-${name}.csv`, csvOf(answers));
    });
  byId('save-figure').addEventListener(
    'click',
    lazily(
      'The figure',
      () => import('../exports.ts'),
      ({ answerSvg }) =>
        void answerSvg(context).then((svg) => saveFile('tikhonov-answer.svg', svg)),
    ),
  );
}
