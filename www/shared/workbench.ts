// What every view is built on. In a frame, parts draw in the order they are mounted.
import { effect } from '@preact/signals-core';
import type { ViewContext } from './model/context.ts';
import { Palette } from './model/palette.ts';
import { Playback } from './model/playback.ts';
import type { Session } from './model/session.ts';
import { Settings } from './model/settings.ts';
import { mountTabs } from './panels/tabs.ts';
import { mountAddress } from './share/address.ts';
import { mountCompare } from './ui/compare.ts';
import { byId } from './ui/dom.ts';
import { lazily } from './ui/lazy.ts';
import { mountMethodPicker } from './ui/method-picker.ts';
import { mountNotice } from './ui/notice.ts';
import { mountReadout } from './ui/readout.ts';
import { mountSchedule } from './ui/schedule.ts';
import { mountSliders } from './ui/sliders.ts';
import { mountStopRules } from './ui/stop-rules.ts';
import { mountTerms } from './ui/terms.ts';
import { mountTimeline } from './ui/timeline.ts';
import { mountTransport } from './ui/transport.ts';
import { mountUndo } from './ui/undo.ts';

export const isEmbedded = new URLSearchParams(location.search).has('embed');

export function createModels(
  session: Session,
): Pick<ViewContext, 'settings' | 'playback' | 'palette'> {
  const settings = new Settings();
  const playback = new Playback(session, settings);
  const palette = new Palette(document.documentElement);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
    palette.forget();
    playback.redraw();
  });
  effect(() => document.documentElement.style.setProperty('--accent', `var(--${session.method})`));
  return { settings, playback, palette };
}

export function mountControls(context: ViewContext): void {
  const { session } = context;
  document.body.classList.toggle('embedded', isEmbedded);
  effect(() => {
    document.body.classList.toggle('other-phi', !session.facts.regularizer.isSquaredNorm);
  });
  mountNotice(context);
  mountUndo(session);
  mountMethodPicker(session);
  mountSliders(session);
  mountSchedule(session);
  mountStopRules(context);
  mountCompare(context);
  mountTransport(context);
  mountTimeline(context);
  mountReadout(context);
  mountTabs(context);
  mountTerms(context);
}

/** Opens the session's first scenario, or what the address holds. `sharing` loads that dialog. */
export function begin(context: ViewContext, sharing: () => Promise<() => void>): void {
  const { session, playback } = context;
  byId('open-share').addEventListener(
    'click',
    lazily('Sharing', sharing, (open) => open()),
  );
  session.opened.listen(() => {
    playback.reset();
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) playback.play();
  });
  session.open(session.work);
  session.history.clear();
  mountAddress(context);
}
