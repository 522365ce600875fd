// The view for many unknowns.
import { signal } from '@preact/signals-core';
import { boot } from '../shared/boot.ts';
import { loadEngine } from '../shared/engine.ts';
import { mountPresenting } from '../shared/lecture/entry.ts';
import { watchEdits } from '../shared/model/after-end.ts';
import { Session } from '../shared/model/session.ts';
import type { View } from '../shared/model/view.ts';
import { alone } from '../shared/model/work.ts';
import { mountCurves } from '../shared/panels/curves.ts';
import { mountLevels } from '../shared/panels/levels.ts';
import { mountFileDrop } from '../shared/share/scenario-file.ts';
import { byId, update } from '../shared/ui/dom.ts';
import { lazily } from '../shared/ui/lazy.ts';
import { mountLegend } from '../shared/ui/legend.ts';
import { notify } from '../shared/ui/notice.ts';
import { begin, createModels, mountControls } from '../shared/workbench.ts';
import { mountConstraint } from './constraint.ts';
import { equationOf } from './context.ts';
import type { DataContext } from './context.ts';
import { isLeastSquares } from './engine/outline.ts';
import { DataLab } from './engine/data-lab.ts';
import { mountEquation } from './equation/controls.ts';
import { discrepancyOf } from './equation/discrepancy.ts';
import { mountEquationPanel } from './equation/panel.ts';
import { PRESETS } from './equation/presets.ts';
import { mountFitting } from './fitting.ts';
import { mountImport } from './import/dialog.ts';
import { mountLCurve } from './l-curve.ts';
import { mountAnswer } from './measurement/answer.ts';
import { isAnswering } from './measurement/model.ts';
import { mountMethodChoice } from './method-choice.ts';
import { migrate } from './migration.ts';
import { mountPath } from './path/figure.ts';
import { mountProblemList } from './problem-list.ts';
import { mountRegularizer } from './regularizer/panel.ts';
import { explainEnding, mountSolving, solve } from './solving.ts';
import { mountStage, stageKey } from './stage.ts';
import { mountTable } from './table.ts';
import { mountTypedProblem } from './typed-problem.ts';
import './data.css';

/** The worker finds some faults, and learns L, only after the session has taken the work. */
function followWorker({ session, playback }: DataContext): void {
  const { lab } = session;
  let lastGood = session.work;
  lab.updated.listen(() => {
    if (!lab.isBehind) lastGood = session.work;
  });
  lab.learned.listen(() => session.reload());
  lab.refused.listen((message) => {
    session.reload(lastGood);
    playback.pause();
    notify(message);
  });
}

/** On the user's data, a run that had ended is run to its new end after any edit. */
function keepSolved(context: DataContext): void {
  watchEdits(context, (hadEnded) => {
    if (hadEnded && !equationOf(context.session)) solve(context);
  });
}

function mountTheoryTab(context: DataContext): void {
  const { settings, playback } = context;
  const { lab } = context.session;
  const source = { version: lab.version, read: () => lab.theory() };
  const load = lazily('This panel', async () =>
    (await import('../shared/theory/panel.ts')).mountTheory(context, source),
  );
  playback.frame.listen(() => {
    lab.theory(settings.values.panel === 'theory');
    update(byId('theory-panel'), { ariaBusy: lab.isChecking ? 'true' : null });
  });
  settings.watch(() => settings.values.panel === 'theory' && load());
}

function start(lab: DataLab): void {
  const session = new Session(lab, alone(PRESETS[0].scenario));
  const showsRun = () => !isAnswering(context);
  const view: View = {
    name: 'data',
    tabs: {
      peaks: 'Peaks',
      curves: 'Curves',
      equation: 'Equation',
      lCurve: 'L-curve',
      levels: 'Levels',
      theory: 'Theory',
      table: 'Table',
      edit: 'φ',
    },
    offersTab: {
      peaks: () => isAnswering(context),
      curves: showsRun,
      equation: () => isLeastSquares(session.scenario.objective),
      levels: showsRun,
      theory: showsRun,
      table: showsRun,
      lCurve: () => isLeastSquares(session.scenario.objective),
    },
    meetsEps: ({ objective }) => objective.kind !== 'integralEquation',
    maxFileMegabytes: 250,
    offersMisfit: ({ objective }) => isLeastSquares(objective),
    knowsNoise: ({ objective }) => discrepancyOf(objective) !== undefined,
    migrate,
    explainEnding: (progress) => explainEnding(session, progress),
  };
  const context: DataContext = { view, session, ...createModels(session) };
  followWorker(context);
  mountControls(context);
  mountProblemList(context);
  mountEquation(session);
  mountFitting(context);
  mountTypedProblem(context);
  mountConstraint(session);
  mountMethodChoice(session);
  mountRegularizer(context);
  mountAnswer(context);
  mountLegend(session, () => stageKey(session));
  const path = mountPath(context);
  mountStage(context);
  keepSolved(context);
  mountSolving(context);
  const hasGoal = signal(false);
  lab.updated.listen(() => (hasGoal.value = lab.snapshot.hasGoal));
  const naming = () => ({
    gap: 'Objective $f$',
    distance: equationOf(session)
      ? 'Distance to the true $x$'
      : hasGoal.value
        ? 'Distance $‖x − x^*_n‖$'
        : 'Norm $‖x‖$',
  });
  const curves = mountCurves(context, naming, { version: lab.version });
  mountEquationPanel(context);
  const levels = mountLCurve(context);
  mountLevels(context, () => ({
    gap: '$f(w_l)$',
    distance: equationOf(session) ? 'error' : hasGoal.value ? 'distance' : 'norm',
  }));
  mountTheoryTab(context);
  mountTable(context, path);
  mountFileDrop(context, mountImport(context));
  const exhibits = curves.map(({ exhibit }) => exhibit);
  mountPresenting(context, async () =>
    (await import('./presentation.ts')).presentationOf(context, exhibits, levels),
  );
  begin(context, async () => (await import('./exports.ts')).mountSharing(context, exhibits));
}

boot(async () => {
  const [lab] = await Promise.all([DataLab.start(PRESETS[0].scenario), loadEngine()]);
  return () => start(lab);
});
