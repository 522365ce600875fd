// The view for pictures.
import { boot } from '../shared/boot.ts';
import { loadEngine } from '../shared/engine.ts';
import { mountPresenting } from '../shared/lecture/entry.ts';
import { runKey } from '../shared/model/key.ts';
import type { KeyEntry } from '../shared/model/key.ts';
import { Session } from '../shared/model/session.ts';
import type { View } from '../shared/model/view.ts';
import { mountCurves } from '../shared/panels/curves.ts';
import { mountLevels } from '../shared/panels/levels.ts';
import { mountFileDrop } from '../shared/share/scenario-file.ts';
import { byId } from '../shared/ui/dom.ts';
import { mountLegend } from '../shared/ui/legend.ts';
import { notify } from '../shared/ui/notice.ts';
import { mountSeeking } from '../shared/ui/transport.ts';
import { begin, createModels, mountControls } from '../shared/workbench.ts';
import { mountAnswer } from './answer.ts';
import { mountCaption } from './caption.ts';
import { imagingOf, photographOf } from './context.ts';
import type { PictureContext, PictureSession } from './context.ts';
import { clearWayTo, explainEnding, mountDiscrepancy } from './discrepancy.ts';
import { PictureLab } from './engine/picture-lab.ts';
import { CANCELLED } from './engine/picture-runs.ts';
import { mountLCurve } from './l-curve.ts';
import { mountPhotograph } from './photograph/panel.ts';
import { PRESETS, REGULARIZERS } from './presets.ts';
import { mountProblem } from './problem.ts';
import { mountRegularizer } from './regularizer.ts';
import { mountSaving } from './saving.ts';
import { mountScan } from './sinogram/panel.ts';
import { mountPointer } from './stage/pointer.ts';
import { mountTiles } from './stage/tiles.ts';
import { Zoom } from './stage/zoom.ts';
import './pictures.css';

const ERROR_KEY: KeyEntry[] = [
  { text: 'too dark', color: 'too-dark', symbol: 'swatch' },
  { text: 'too bright', color: 'too-bright', symbol: 'swatch' },
];

const knowsTruth = (session: PictureSession) =>
  imagingOf(session) !== undefined && !photographOf(session)?.isBlurred;

/** The worker learns L, and may run out of memory, only after the session has taken the work. */
function followWorker({ session, playback }: PictureContext): void {
  const { lab } = session;
  let [lastGood, hasJustFailed] = [session.work, false];
  lab.runs.reported.listen((isNewPictureData) => {
    if (isNewPictureData) session.reload();
    if (!lab.isBehind) [lastGood, hasJustFailed] = [session.work, false];
  });
  lab.runs.refused.listen((cause) => {
    if (hasJustFailed && cause !== CANCELLED) {
      showFailure('The solver keeps stopping. The address still holds your scenario, if it fits.');
      return;
    }
    hasJustFailed = cause !== CANCELLED;
    session.reload(lastGood);
    playback.pause();
    notify(`That could not be run: ${cause}. The last scenario that ran is back.`);
  });
}

function mountStage(context: PictureContext): void {
  const { session } = context;
  const scene = byId('leading').parentElement ?? document.body;
  scene.tabIndex = 0;
  Object.assign(scene, { role: 'group', ariaLabel: 'The pictures, which zoom together' });
  mountCaption(context);
  mountTiles(context, scene);
  mountPointer(context, scene, new Zoom(context, scene));
  mountLegend(session, () => [...runKey(session), ...(knowsTruth(session) ? ERROR_KEY : [])]);
  mountSaving(context);
}

function start(lab: PictureLab): void {
  const session = new Session(lab, PRESETS[0].work);
  const view: View = {
    name: 'pictures',
    tabs: { curves: 'Curves', lCurve: 'L-curve', levels: 'Levels' },
    maxFileMegabytes: 100,
    offersMisfit: () => true,
    takesOnlyPictures: true,
    knowsNoise: (scenario) => Boolean(imagingOf({ scenario })?.noise),
    pinnedParts: ({ regularizer = REGULARIZERS.plain, set }) => ({ regularizer, set }),
    explainEnding: (progress) => explainEnding(session, progress),
    clearWayTo: (goal) => clearWayTo(session, goal),
  };
  const context: PictureContext = { view, session, ...createModels(session) };
  followWorker(context);
  mountDiscrepancy(context);
  mountControls(context);
  mountSeeking(context);
  mountProblem(session);
  mountScan(session);
  mountRegularizer(session);
  mountStage(context);
  mountAnswer(context);
  const naming = () => ({
    gap: 'Objective $f$',
    distance: knowsTruth(session) ? 'Distance to the truth' : 'Norm $‖x‖$',
  });
  const version = () => `${lab.version()} ${context.settings.values.effort}`;
  const curves = mountCurves(context, naming, { version }).map(({ exhibit }) => exhibit);
  mountLCurve(context);
  mountLevels(context, () => ({
    gap: '$f(w_l)$',
    distance: knowsTruth(session) ? 'error' : 'norm',
  }));
  mountFileDrop(context, mountPhotograph(context));
  mountPresenting(context, async () =>
    (await import('./presentation.ts')).presentationOf(context, curves),
  );
  begin(context, async () => (await import('./exports.ts')).mountSharing(context, curves));
}

boot(async () => {
  await loadEngine();
  const lab = await PictureLab.start(PRESETS[0].work.scenario);
  return () => start(lab);
});
