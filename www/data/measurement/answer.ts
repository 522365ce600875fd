// For a measurement the answer comes first, and the run that reaches it is one click away.
import { computed, effect } from '@preact/signals-core';
import { byId, update } from '../../shared/ui/dom.ts';
import type { DataContext } from '../context.ts';
import { solve } from '../solving.ts';
import { studyOf } from '../study/study.ts';
import { mountAnswerCharts } from './charts.ts';
import { mountFindings } from './findings.ts';
import { isAnswering, measurementOf } from './model.ts';
import { mountMeasurementSettings } from './settings.ts';
import { mountWeight } from './weight.ts';
import './answer.css';

export function mountAnswer(context: DataContext): void {
  const { session, settings, playback } = context;
  const study = studyOf(context);
  mountMeasurementSettings(context);
  mountAnswerCharts(context);
  mountWeight(context);
  mountFindings(context);

  const toggle = byId('show-run');
  toggle.addEventListener('click', () => {
    settings.set({ showsRun: !settings.values.showsRun });
    if (!settings.values.showsRun) solve(context);
    else if (!matchMedia('(prefers-reduced-motion: reduce)').matches) {
      playback.reset();
      playback.play();
    }
  });
  session.opened.listen(() => settings.set({ showsRun: false, span: [0, 0] }));
  computed(() => isAnswering(context)).subscribe((isOn) => {
    document.body.classList.toggle('answering', isOn);
    byId(isOn ? 'answer-scene' : 'run-scene').append(byId('notice').parentElement ?? '');
    toggle.textContent = isOn ? 'Show the run' : 'Back to the answer';
  });
  effect(() => update(toggle, { hidden: !measurementOf(session) }));
  effect(() => {
    update(byId('answer'), { ariaBusy: study.isBusy ? 'true' : null });
    byId('answer').classList.toggle('stale', !study.survey.value && !study.failure.value);
  });
}
