// The plane in a lecture, a video or an embed.
import { formulaMath } from '../../shared/text/math.ts';
import { presenting } from '../../shared/lecture/presentation.ts';
import type { Footage, Presentation } from '../../shared/lecture/presentation.ts';
import { methodStatement } from '../../shared/lecture/statement.ts';
import { Camera, viewOf } from '../../shared/model/camera.ts';
import { Settings } from '../../shared/model/settings.ts';
import type { Exhibit } from '../../shared/ui/chart-canvas.ts';
import { showsAnatomy } from '../context.ts';
import { byId } from '../../shared/ui/dom.ts';
import type { PlaneContext, PlaneSession } from '../context.ts';
import { followingFrame } from '../scene/auto-framing.ts';
import { sceneKey } from '../scene/key.ts';
import { sceneOptions } from '../scene/scene.ts';
import { objectiveText, regularizerText, setText } from '../statement.ts';

/** A video's scene has its lines and labels this much larger than a figure's. */
const VIDEO_ZOOM = 1.25;

function statementOf(session: PlaneSession): string[] {
  const { objective, set, regularizer } = session.scenario;
  const isPlain = session.facts.regularizer.isSquaredNorm;
  return [
    `$f = ${formulaMath(objectiveText(objective))}$`,
    `$D$${setText(set)}`,
    ...(isPlain ? [] : [`$φ = ${formulaMath(regularizerText(regularizer))}$`]),
    methodStatement(session),
  ];
}

/** The runs, whichever panel is open. Follow moves a camera of the video's own. */
function footageOf(shown: PlaneContext): Footage {
  const { session, palette, relief } = shown;
  const context = { ...shown, settings: new Settings(), camera: new Camera() };
  const { settings, camera } = context;
  settings.set({ ...shown.settings.values, panel: 'curves' });
  camera.home = shown.camera.home;
  camera.jumpTo(
    settings.values.follow || showsAnatomy(shown) ? camera.home : shown.camera.restingFrame,
  );
  return {
    key: sceneKey(context),
    draw: (canvas, scale, size, blend) => {
      session.lab.stopPointing();
      if (relief && settings.values.relief) {
        relief.drawFigure(canvas, scale, size, palette);
        return;
      }
      if (settings.values.follow) camera.glideTo(followingFrame(context, session.lab.progress()));
      camera.glide(false);
      const view = viewOf(camera.frame, {
        width: size.width / VIDEO_ZOOM,
        height: size.height / VIDEO_ZOOM,
      });
      session.lab.drawScene(canvas, scale * VIDEO_ZOOM, {
        ...sceneOptions(context),
        view,
        blend,
        purpose: 'export',
      });
    },
  };
}

export function presentationOf(context: PlaneContext, curves: Exhibit[]): Presentation {
  const sliderOf = (name: string) => () => byId(`${name}-slider`).parentElement;
  const isPapers = () => ['gprm', 'cgrm'].includes(context.session.method);
  return presenting({
    charts: [
      {
        name: 'line-search',
        title: 'Line search',
        page: { panel: 'step' },
        slider: sliderOf('beta'),
        isOffered: isPapers,
      },
      {
        name: 'gap-bound',
        title: 'The paper’s bound',
        page: { panel: 'theory', theory: 'bounds' },
        slider: sliderOf('sigma'),
        isOffered: isPapers,
      },
    ],
    statement: () => statementOf(context.session),
    curves,
    footage: () => footageOf(context),
    mountClicker: async () => (await import('./clicker.ts')).mountClicker(context),
  });
}
