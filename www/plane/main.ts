// The view of the plane.
import { effect } from '@preact/signals-core';
import { boot } from '../shared/boot.ts';
import { loadEngine } from '../shared/engine.ts';
import { mountPresenting } from '../shared/lecture/entry.ts';
import { Camera } from '../shared/model/camera.ts';
import { Session } from '../shared/model/session.ts';
import { alone } from '../shared/model/work.ts';
import type { View } from '../shared/model/view.ts';
import { mountLevels } from '../shared/panels/levels.ts';
import { mountFileDrop } from '../shared/share/scenario-file.ts';
import { byId, update } from '../shared/ui/dom.ts';
import { lazily } from '../shared/ui/lazy.ts';
import { mountLegend } from '../shared/ui/legend.ts';
import { mountSeeking } from '../shared/ui/transport.ts';
import { begin, createModels, isEmbedded, mountControls } from '../shared/workbench.ts';
import type { PlaneContext } from './context.ts';
import { HandleLayer } from './edit/handle-layer.ts';
import { GALLERY } from './gallery.ts';
import { LocalLab } from './local-lab.ts';
import { mountPlaneCurves } from './panels/curves.ts';
import { Pointing } from './pointing.ts';
import { sceneKey } from './scene/key.ts';
import { mountScene } from './scene/scene.ts';
import { mountCaption } from './ui/caption.ts';
import { mountDescription } from './ui/description.ts';
import { mountGallery } from './ui/gallery.ts';
import { mountProblemPanel } from './ui/problem-panel.ts';

const VIEW: View = {
  name: 'plane',
  tabs: {
    curves: 'Curves',
    why: 'Why',
    step: 'Inside a step',
    levels: 'Levels',
    theory: 'Theory',
    edit: 'Edit',
  },
  maxFileMegabytes: 1,
  hasReference: true,
  goalName: '$x^*_n$',
  viewFor: ({ code, field }) =>
    code === 'needsPlane' && field === 'objective' ? 'data' : undefined,
};

function mountManyStarts(session: Session): void {
  const box = byId('many-starts', HTMLInputElement);
  box.addEventListener('change', () => session.compare({ manyStarts: box.checked }));
  effect(() => update(box, { checked: session.work.manyStarts }));
}

/** These are loaded when they are first opened. */
function mountLazyParts(context: PlaneContext, handles: HandleLayer): void {
  const { settings, playback } = context;
  const panel = (load: () => Promise<void>) => lazily('This panel', load, () => playback.redraw());
  const panels: Partial<Record<string, () => void>> = {
    why: panel(async () => (await import('./why/panel.ts')).mountWhy(context)),
    step: panel(async () => (await import('./panels/step.ts')).mountStepPanel(context)),
    theory: panel(async () => {
      const [{ mountTheory }, { mountMap }] = await Promise.all([
        import('../shared/theory/panel.ts'),
        import('./theory/map.ts'),
      ]);
      mountTheory(context, {
        version: () => String(context.session.lab.knownLength()),
        read: () => context.session.lab.theory(),
        mountMap: () => mountMap(context),
      });
    }),
    edit: panel(async () => (await import('./edit/panel.ts')).mountEditPanel(context, handles)),
  };
  settings.watch(() => {
    // An embedded page has no panels, so its scene has no handles for editing either.
    if (isEmbedded && settings.values.panel === 'edit') settings.set({ panel: 'curves' });
    panels[settings.values.panel]?.();
  });
  byId('step-tab').addEventListener('click', () => {
    if (playback.isPlaying) playback.pause();
  });
}

function start(): void {
  const { scenario } = GALLERY[0];
  const session = new Session(new LocalLab(scenario), alone(scenario));
  const models = createModels(session);
  const pointing = new Pointing(session.lab, models.playback);
  const context: PlaneContext = {
    view: {
      ...VIEW,
      loadSpotlight: async () => (await import('./ui/spotlight.ts')).createSpotlight(context),
    },
    session,
    ...models,
    pointing,
    camera: new Camera(),
    overlay: {},
  };

  mountControls(context);
  mountSeeking(context);
  mountManyStarts(session);
  mountProblemPanel(session);
  mountCaption(context);
  mountGallery(context);
  mountLegend(session, () => sceneKey(context));
  mountDescription(context);
  mountScene(context, isEmbedded);
  const curves = mountPlaneCurves(context);
  mountLevels(context, () => ({ gap: '$Δ(w_l)$', distance: 'distance' }));
  mountLazyParts(context, new HandleLayer(context));
  mountFileDrop(context);
  mountPresenting(context, async () =>
    (await import('./lecture/presentation.ts')).presentationOf(context, curves),
  );
  begin(context, async () => (await import('./share/exports.ts')).mountSharing(context, curves));
}

boot(() => loadEngine().then(() => start));
