/**
 * GPRM for sqrt(1 + (x + 2y − 4)²) on a box, written out by hand. The change in f along a step is
 * rearranged so that nothing cancels, which a program that takes any formula cannot do.
 */
export function plainFormula({ set, start, params }, limit) {
  // The unary plus lets the compiler keep each as a bare number throughout the loop.
  const left = +set.lower[0];
  const bottom = +set.lower[1];
  const right = +set.upper[0];
  const top = +set.upper[1];
  const beta = +params.beta;
  const theta = +params.theta;
  let x = +start[0];
  let y = +start[1];
  let k = 0;
  let eps = params.eps0 * params.nu;
  let delta = eps ** (1 + params.sigma);
  while (k < limit && delta > 1e-15) {
    const r = x + 2 * y - 4;
    const f = Math.sqrt(1 + r * r);
    const dx = Math.min(Math.max(x - r / f - eps * x, left), right) - x;
    const dy = Math.min(Math.max(y - (2 * r) / f - eps * y, bottom), top) - y;
    const squared = dx * dx + dy * dy;
    const pull = eps * (x * dx + y * dy);
    const endsLevel = squared <= delta * delta;
    let t = 1;
    for (; t > 1e-20; t *= theta) {
      const s = r + t * (dx + 2 * dy);
      const ofF = ((dx + 2 * dy) * (s + r)) / (Math.sqrt(1 + s * s) + f);
      const change = ofF + pull + 0.5 * t * eps * squared;
      if (endsLevel && change > 0) t = 0;
      if (endsLevel || change <= -beta * squared) break;
    }
    x += t * dx;
    y += t * dy;
    if (endsLevel) {
      eps *= params.nu;
      delta = eps ** (1 + params.sigma);
    } else k++;
  }
  return { x: [x, y], iterations: k };
}
