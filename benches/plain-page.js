// The page's peer: the same run in plain JavaScript, on canvases of the lab's own sizes. It keeps
// and draws only as many points as a picture needs, and has no contours, path, axes or labels.

/**
 * Runs inside a blank page. The scenario is one least-squares row on a box. `sizes` has the width and
 * the height of the scene, and then of each chart.
 */
export function mountPlainPage({ scenario, iterations, sizes }) {
  const canvases = sizes.map(
    ([width, height]) => `<canvas width=${width} height=${height}></canvas>`,
  );
  document.body.innerHTML = `<input id="iterations">${canvases.join('')}`;
  const [scene, ...charts] = [...document.querySelectorAll('canvas')].map((canvas) =>
    canvas.getContext('2d', { alpha: false }),
  );
  const { objective, set, start, method } = scenario;
  const [[[a0, a1]], [b], params] = [objective.a, objective.b, { ...scenario.params }];
  /** Kept for each doubling of the iteration count, as in the lab's charts. */
  const PER_OCTAVE = 32;
  const COLUMNS = 6;
  const rows = new Float64Array(COLUMNS * PER_OCTAVE * 64);
  let kept = 0;
  const clamp = (value, i) => Math.min(Math.max(value, set.lower[i]), set.upper[i]);

  function run() {
    const { eps0, nu, sigma, beta, theta } = params;
    let [x, y] = start;
    let eps = eps0 * nu;
    let delta = eps ** (1 + sigma);
    let next = 1;
    kept = 0;
    for (let k = 0; k < iterations;) {
      const r = a0 * x + a1 * y - b;
      const gx = r * a0 + eps * x;
      const gy = r * a1 + eps * y;
      const projects = method === 'gprm';
      const dx = (projects ? clamp(x - gx, 0) : gx < 0 ? set.upper[0] : set.lower[0]) - x;
      const dy = (projects ? clamp(y - gy, 1) : gy < 0 ? set.upper[1] : set.lower[1]) - y;
      const slope = gx * dx + gy * dy;
      const squared = dx * dx + dy * dy;
      const residual = projects ? Math.sqrt(squared) : -slope;
      if (residual <= delta) {
        eps *= nu;
        delta = eps ** (1 + sigma);
        continue;
      }
      const curvature = (a0 * dx + a1 * dy) ** 2 + eps * squared;
      const rate = projects ? squared : residual;
      let t = projects ? 1 : residual;
      while (t > 1 || slope + 0.5 * t * curvature > -beta * rate) t *= theta;
      x += t * dx;
      y += t * dy;
      if (++k < next && k < iterations) continue;
      next = k * 2 ** (1 / PER_OCTAVE);
      const at = COLUMNS * kept++;
      rows[at] = x;
      rows[at + 1] = y;
      rows[at + 2] = 0.5 * r * r;
      rows[at + 3] = Math.sqrt(x * x + y * y);
      rows[at + 4] = residual;
      rows[at + 5] = k;
    }
  }

  /** `across` and `down` give a row's place as a share of the canvas. */
  function trace(context, across, down) {
    const { width, height } = context.canvas;
    context.fillStyle = 'white';
    context.fillRect(0, 0, width, height);
    context.lineJoin = 'bevel';
    context.beginPath();
    for (let at = 0; at < COLUMNS * kept; at += COLUMNS)
      context.lineTo(width * across(at), height * down(at));
    context.stroke();
  }

  function draw() {
    trace(
      scene,
      (at) => 0.2 + 0.15 * rows[at],
      (at) => 0.75 - 0.2 * rows[at + 1],
    );
    const across = (at) => Math.log(rows[at + 5]) / Math.log(iterations);
    charts.forEach((chart, i) =>
      trace(chart, across, (at) => 0.15 - 0.04 * Math.log(rows[at + 2 + i])),
    );
    document.getElementById('iterations').value = iterations;
  }

  for (const name of Object.keys(params)) {
    const slider = document.body.appendChild(
      Object.assign(document.createElement('input'), { id: `${name}-slider` }),
    );
    slider.addEventListener('input', () => {
      params[name] = name === 'eps0' ? 10 ** slider.value : Number(slider.value);
      requestAnimationFrame(() => draw(run()));
    });
  }
  run();
  draw();
}
