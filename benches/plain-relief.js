// The relief's peer: bare WebGL that draws the same mesh with the same shaders, and nothing else.

/** An init script that keeps the lab's shaders, its mesh and its latest uniforms. */
export function recordWebGl() {
  const record = (window.recorded = { shaders: [], buffers: [], uniforms: {} });
  const names = new Map();
  const watch = (method, note) => {
    const own = WebGL2RenderingContext.prototype[method];
    WebGL2RenderingContext.prototype[method] = function (...args) {
      const result = own.apply(this, args);
      note(...args, result);
      return result;
    };
  };
  watch('shaderSource', (_, source) => record.shaders.push(source));
  watch('bufferData', (_, data) => record.buffers.push(data));
  watch('getUniformLocation', (_, name, location) => names.set(location, name));
  for (const method of ['uniform1f', 'uniform3fv'])
    watch(method, (location, value) => (record.uniforms[names.get(location)] = [method, value]));
  watch('viewport', (_, __, width, height) => (record.size = [width, height]));
}

/** Runs inside a blank page, and turns the mesh a little in every frame. */
export function mountPlainRelief({ shaders, buffers, uniforms, size: [width, height] }) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const gl = document.body
    .appendChild(canvas)
    .getContext('webgl2', { antialias: false, alpha: false });
  const program = gl.createProgram();
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((kind, i) => {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, shaders[i]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  gl.useProgram(program);
  const [places, shape, triangles] = buffers;
  for (const [name, count, data] of [
    ['place', 2, places],
    ['shape', 4, shape],
  ]) {
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(gl.getAttribLocation(program, name));
    gl.vertexAttribPointer(gl.getAttribLocation(program, name), count, gl.FLOAT, false, 0, 0);
  }
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, triangles, gl.STATIC_DRAW);
  for (const [name, [method, value]] of Object.entries(uniforms))
    gl[method](gl.getUniformLocation(program, name), value);
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.CULL_FACE);

  const axes = gl.getUniformLocation(program, 'axes');
  const [level, upright] = [Math.cos, Math.sin].map((of) => of((52 * Math.PI) / 180));
  const draw = (turn) => {
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    const up = [-sin * level, cos * level, upright];
    gl.uniformMatrix3fv(axes, false, [cos, sin, 0, ...up, sin * upright, -cos * upright, level]);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawElements(gl.TRIANGLES, triangles.length, gl.UNSIGNED_SHORT, 0);
    requestAnimationFrame(() => draw(turn + 0.02));
  };
  draw(0);
  if (gl.getError() !== gl.NO_ERROR) throw new Error('The peer could not draw the mesh.');
}
