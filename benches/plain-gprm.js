/**
 * GPRM for one least-squares row on a box, with everything in local variables and no check on
 * rounding. It calls `atLevelEnd(x, y)`, and stops if that returns true.
 */
export function plainGprm({ objective, set, start, params }, limit, atLevelEnd) {
  // The unary plus lets the compiler keep each as a bare number throughout the loop.
  const a0 = +objective.a[0][0];
  const a1 = +objective.a[0][1];
  const b = +objective.b[0];
  const left = +set.lower[0];
  const bottom = +set.lower[1];
  const right = +set.upper[0];
  const top = +set.upper[1];
  const beta = +params.beta;
  const theta = +params.theta;
  const { eps0, nu, sigma } = params;
  let x = +start[0];
  let y = +start[1];
  let k = 0;
  let eps = eps0 * nu;
  let delta = eps ** (1 + sigma);
  while (k < limit && delta > 1e-15) {
    const r = a0 * x + a1 * y - b;
    const gx = r * a0 + eps * x;
    const gy = r * a1 + eps * y;
    const ux = x - gx;
    const uy = y - gy;
    const dx = (ux < left ? left : ux > right ? right : ux) - x;
    const dy = (uy < bottom ? bottom : uy > top ? top : uy) - y;
    const squared = dx * dx + dy * dy;
    const slope = gx * dx + gy * dy;
    const along = a0 * dx + a1 * dy;
    const curvature = along * along + eps * squared;
    if (squared <= delta * delta) {
      if (slope + 0.5 * curvature <= 0) {
        x += dx;
        y += dy;
      }
      if (atLevelEnd?.(x, y)) break;
      eps *= nu;
      delta = eps ** (1 + sigma);
      continue;
    }
    let t = 1;
    while (slope + 0.5 * t * curvature > -beta * squared && t > 1e-20) t *= theta;
    x += t * dx;
    y += t * dy;
    k++;
  }
  return { x: [x, y], iterations: k };
}
