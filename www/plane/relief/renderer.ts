// The lit surface with its contour lines, in WebGL.
import {
  createBufferInfoFromArrays,
  createProgramInfo,
  drawBufferInfo,
  setAttribInfoBufferFromArray,
  setBuffersAndAttributes,
  setUniforms,
} from 'twgl.js';
import type { BufferInfo, ProgramInfo } from 'twgl.js';
import type { Palette } from '../../shared/model/palette.ts';
import { CEILING, FULL_HEIGHT } from './height-scale.ts';
import type { Landscape } from './landscape.ts';
import type { Projection } from './projection.ts';

const CONTOURS = 16;

// Light is worked out at the vertices, which leaves a software renderer little to do for each pixel.
const VERTEX_SHADER = `#version 300 es
in vec2 place;
in vec4 shape;
uniform mat3 axes;
uniform vec3 target, stretch, low, middle, high, shadow;
out vec4 colorAndLevel;
void main() {
  gl_Position = vec4((vec3(place, shape.w) - target) * axes * stretch, 1);
  float height = shape.w / ${FULL_HEIGHT};
  vec3 tint = mix(mix(low, middle, smoothstep(0., .4, height)), high, smoothstep(.3, .95, height));
  vec3 normal = shape.xyz * axes;
  float light = smoothstep(-.25, 1., dot(normal, normalize(vec3(-.55, .65, .52))));
  float gleam = pow(max(dot(normal, normalize(vec3(-.3, .45, .84))), 0.), 24.);
  if (shape.z == 0.) tint = mix(tint, middle, .6);
  colorAndLevel = vec4(mix(tint * shadow, tint, light) + .05 * gleam, height * ${CONTOURS}.);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
in vec4 colorAndLevel;
uniform vec3 ink;
uniform float lineWidth;
out vec4 color;
void main() {
  float level = colorAndLevel.w;
  float perPixel = length(vec2(dFdx(level), dFdy(level))) + 1e-6;
  float line = clamp(lineWidth - abs(fract(level + .5) - .5) / perPixel, 0., 1.);
  // The lowest and the highest level can be whole plains, which get no line.
  line *= step(.5, level) * step(level, ${(CONTOURS * CEILING) / FULL_HEIGHT - 0.5});
  color = vec4(mix(colorAndLevel.rgb, ink, .24 * line * max(1. - 2. * perPixel, 0.)), 1);
}`;

const channelsOf = (color: string) => {
  const digits = color.length === 4 ? color.replace(/\w/g, '$&$&') : color;
  return [1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16) / 255);
};

function newContext(antialias: boolean): WebGL2RenderingContext | null {
  return document.createElement('canvas').getContext('webgl2', { antialias });
}

const release = (gl: WebGL2RenderingContext) =>
  gl.getExtension('WEBGL_lose_context')?.loseContext();

function isSoftware(gl: WebGL2RenderingContext): boolean {
  const name = gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL;
  return /swiftshader|llvmpipe|software|basic render/i.test(
    String(gl.getParameter(name ?? gl.RENDERER)),
  );
}

export class Renderer {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: ProgramInfo;
  #buffers: BufferInfo | undefined;
  #loaded: Landscape | undefined;

  /** None if the browser gives no WebGL. */
  static create(): Renderer | undefined {
    let gl = newContext(false);
    // Smoothing the edges is free on a graphics card, and slow without one.
    if (gl && !isSoftware(gl)) {
      release(gl);
      gl = newContext(true);
    }
    const program: ProgramInfo | null =
      gl && createProgramInfo(gl, [VERTEX_SHADER, FRAGMENT_SHADER]);
    return gl && program ? new Renderer(gl, program) : undefined;
  }

  private constructor(gl: WebGL2RenderingContext, program: ProgramInfo) {
    [this.#gl, this.#program] = [gl, program];
    gl.enable(gl.DEPTH_TEST);
    gl.useProgram(program.program);
  }

  get canvas(): HTMLCanvasElement {
    return this.#gl.canvas as HTMLCanvasElement;
  }

  get isLost(): boolean {
    return this.#gl.isContextLost();
  }

  /** Gives back the context, with all that it holds. */
  dispose(): void {
    if (!this.isLost) release(this.#gl);
  }

  /** Draws on `canvas`, at `scale` of its pixels to one of the projection's. */
  render(landscape: Landscape, projection: Projection, scale: number, palette: Palette): void {
    const [gl, { size, shot, right, up, sight }] = [this.#gl, projection];
    const [width, height] = [Math.round(size.width * scale), Math.round(size.height * scale)];
    if (gl.canvas.width !== width) gl.canvas.width = width;
    if (gl.canvas.height !== height) gl.canvas.height = height;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    for (const name of ['low', 'middle', 'high', 'shadow'])
      setUniforms(this.#program, { [name]: channelsOf(palette.get(`relief-${name}`)) });
    setUniforms(this.#program, {
      ink: channelsOf(palette.get('ink')),
      axes: [...right, ...up, ...sight],
      target: shot.target,
      stretch: [(2 * shot.scale) / size.width, (2 * shot.scale) / size.height, -0.25],
      lineWidth: 0.5 + 0.5 * scale,
    });
    // The inside of the block can be seen only through a hole.
    gl[landscape.terrain.hasHoles ? 'disable' : 'enable'](gl.CULL_FACE);
    drawBufferInfo(gl, this.#load(landscape));
  }

  /** A new ε replaces one buffer, and a new terrain all three. */
  #load(landscape: Landscape): BufferInfo {
    const [gl, { terrain, shape }] = [this.#gl, landscape];
    if (!this.#buffers || terrain !== this.#loaded?.terrain) {
      const { attribs = {}, indices = null } = this.#buffers ?? {};
      for (const { buffer } of Object.values(attribs)) gl.deleteBuffer(buffer);
      gl.deleteBuffer(indices);
      this.#buffers = createBufferInfoFromArrays(gl, {
        place: { numComponents: 2, data: terrain.places },
        shape: { numComponents: 4, data: shape, drawType: gl.DYNAMIC_DRAW },
        indices: terrain.triangles,
      });
      setBuffersAndAttributes(gl, this.#program, this.#buffers);
    } else if (landscape !== this.#loaded && this.#buffers.attribs?.shape) {
      setAttribInfoBufferFromArray(gl, this.#buffers.attribs.shape, shape, 0);
    }
    this.#loaded = landscape;
    return this.#buffers;
  }
}
