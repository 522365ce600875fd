// Turns a canvas's pictures into a video file: H.264 in MP4, which slides take best, or else WebM.
import {
  BufferTarget,
  CanvasSource,
  Mp4OutputFormat,
  Output,
  Quality,
  WebMOutputFormat,
  getFirstEncodableVideoCodec,
} from 'mediabunny';

const quality = new Quality({ bitrate: 6e6 });

export interface Encoder {
  /** Adds what the canvas shows now, as the next frame. */
  addFrame(): Promise<void>;
  finish(): Promise<{ file: Blob; extension: string }>;
  cancel(): Promise<void>;
}

/** None if the browser can encode neither format. */
export async function startEncoder(
  canvas: HTMLCanvasElement,
  frameRate: number,
): Promise<Encoder | undefined> {
  const { width, height } = canvas;
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], {
    width,
    height,
    quality,
  });
  if (!codec) return undefined;
  const format =
    codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, quality });
  output.addVideoTrack(source, { frameRate });
  await output.start();
  let frames = 0;
  return {
    addFrame: () => source.add(frames++ / frameRate, 1 / frameRate),
    async finish() {
      await output.finalize();
      const file = new Blob([output.target.buffer ?? ''], { type: format.mimeType });
      return { file, extension: format.fileExtension };
    },
    cancel: () => output.cancel(),
  };
}
