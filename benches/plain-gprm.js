/**
 * GPRM for one least-squares row on a box, with everything in local variables and no check on
 * rounding. It calls `atLevelEnd(x, y, iterations)`, and stops if that returns true.
 */
export function plainGprm({ objective, set, start, params }, limit, atLevelEnd) {
  const [[[a0, a1]], [b], [left, bottom], [right, top]] = [
    objective.a,
    objective.b,
    set.lower,
    set.upper,
  ];
  const { eps0, nu, sigma, beta, theta } = params;
  let [x, y] = start;
  let eps = eps0 * nu;
  let delta = eps ** (1 + sigma);
  for (let k = 0; k < limit && delta > 1e-15;) {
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
    if (Math.sqrt(squared) <= delta) {
      if (slope + 0.5 * curvature <= 0) [x, y] = [x + dx, y + dy];
      if (atLevelEnd?.(x, y, k)) break;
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
  return [x, y];
}
