// The tab that shows the integral equation itself.
import { byId, update } from '../../shared/ui/dom.ts';
import type { DataContext } from '../context.ts';
import { presetOf } from './presets.ts';

export function mountEquationPanel({ session }: DataContext): void {
  session.changed.listen(() =>
    update(byId('equation-about'), { textContent: presetOf(session.scenario)?.about ?? '' }),
  );
}
