// The way into a lecture, and an embedded page's formulas. The rest loads when it is first wanted.
import type { ViewContext } from '../model/context.ts';
import { byId } from '../ui/dom.ts';
import { lazily } from '../ui/lazy.ts';
import { isEmbedded } from '../workbench.ts';
import type { Presentation } from './presentation.ts';

export function mountPresenting(context: ViewContext, load: () => Promise<Presentation>): void {
  const { settings } = context;
  let isUnavailable = isEmbedded;
  const start = lazily('The lecture mode', async () => {
    try {
      const [{ mountLecture }, presentation] = await Promise.all([import('./lecture.ts'), load()]);
      await mountLecture(context, presentation);
    } catch (error) {
      isUnavailable = true;
      settings.set({ lecture: false });
      throw error;
    }
  });
  if (isEmbedded) lazily('The formulas', load, ({ showFormulas }) => showFormulas())();
  byId('start-lecture').addEventListener('click', () => settings.set({ lecture: true }));
  settings.watch(() => {
    if (!settings.values.lecture) return;
    if (isUnavailable) settings.set({ lecture: false });
    if (!isEmbedded) start();
  });
}
