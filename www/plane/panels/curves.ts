// The convergence curves in the plane, where pointing at one marks that iterate.
import { METHODS } from '../../shared/model/methods.ts';
import { MEASURES, curveOptions, mountCurves } from '../../shared/panels/curves.ts';
import { setMath } from '../../shared/text/math.ts';
import { count, position } from '../../shared/text/numbers.ts';
import type { Exhibit } from '../../shared/ui/chart-canvas.ts';
import { byId } from '../../shared/ui/dom.ts';
import type { PlaneContext } from '../context.ts';

export function mountPlaneCurves(context: PlaneContext): Exhibit[] {
  const { session, playback, pointing, palette } = context;
  const naming = () => {
    const { minNorm, hasReference } = session.facts;
    const absence = hasReference
      ? 'Not defined: $f$ has no minimiser on $D$.'
      : 'Not known while the guarantees are off.';
    return {
      gap: 'Error $Δ = f − f^*$',
      distance: 'Distance to $x^*_n$',
      absence: minNorm ? undefined : absence,
    };
  };
  const charts = mountCurves(context, naming, { pointed: () => pointing.current?.measures });
  charts.forEach((chart, index) => {
    const pointAt = (left: number) =>
      session.lab.pointInChart(
        left / chart.zoom,
        chart.width,
        curveOptions(context, palette, MEASURES[index]),
      );
    pointing.watch(chart.element, pointAt);
    chart.element.addEventListener('click', (event) => {
      const isTap = event instanceof PointerEvent && event.pointerType === 'touch';
      const pointed = isTap ? null : pointAt(event.offsetX);
      if (pointed) playback.goTo({ pass: pointed.passes });
    });
  });
  playback.frame.listen(() => {
    const pointed = pointing.current;
    const levels = METHODS[session.method].isTwoLevel ? 'Vertical lines end levels.' : '';
    setMath(
      byId('pointed'),
      pointed ? `$#$${count(pointed.iterations)} at ${position(pointed.x)}` : levels,
    );
  });
  return charts.map(({ exhibit }) => exhibit);
}
