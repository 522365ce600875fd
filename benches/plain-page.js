// The page's peer: the same run in plain JavaScript, kept in a typed array and drawn whole on
// canvases of the same sizes. It has no contours, path, axes or labels.

/** Runs inside a blank page. The scenario is one least-squares row on a box. */
export function mountPlainPage({ scenario, iterations }) {
  document.body.innerHTML = `<input id="iterations"><canvas width="700" height="510"></canvas>${'<canvas width="650" height="400" style="width:325px"></canvas>'.repeat(3)}`;
  const [scene, ...charts] = [...document.querySelectorAll('canvas')].map((canvas) =>
    canvas.getContext('2d'),
  );
  const { objective, set, start, method } = scenario;
  const [[[a0, a1]], [b], params] = [objective.a, objective.b, { ...scenario.params }];
  const rows = new Float64Array(5 * iterations);
  const clamp = (value, i) => Math.min(Math.max(value, set.lower[i]), set.upper[i]);

  function run() {
    const { eps0, nu, sigma, beta, theta } = params;
    let [x, y] = start;
    let eps = eps0 * nu;
    let delta = eps ** (1 + sigma);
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
      const at = 5 * k++;
      rows[at] = x;
      rows[at + 1] = y;
      rows[at + 2] = 0.5 * r * r;
      rows[at + 3] = Math.sqrt(x * x + y * y);
      rows[at + 4] = residual;
    }
  }

  function trace(context, across, down) {
    context.clearRect(0, 0, 700, 510);
    context.beginPath();
    for (let k = 0; k < iterations; k++) context.lineTo(across(k), down(k));
    context.stroke();
  }

  function draw() {
    trace(
      scene,
      (k) => 150 + 100 * rows[5 * k],
      (k) => 380 - 100 * rows[5 * k + 1],
    );
    const across = (k) => (650 * Math.log(k + 1)) / Math.log(iterations);
    charts.forEach((chart, i) =>
      trace(chart, across, (k) => 60 - 15 * Math.log(rows[5 * k + 2 + i])),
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
  window.play = () => {
    draw();
    requestAnimationFrame(window.play);
  };
}
