// Takes the lab through a run, one frame of a video at a time, and then back to where it was.
import type { ViewContext } from '../model/context.ts';
import type { Lab } from '../model/lab.ts';
import type { Encoder } from './encoder.ts';
import type { Presentation } from './presentation.ts';
import { scheduleOf } from './schedule.ts';
import { Slide } from './slide.ts';

const FRAME_RATE = 30;
/** The frames for which the first and the last picture stand still. */
const STILLS = { first: 10, last: 20 };
/** Milliseconds of work between two chances for the page to answer. */
const SLICE = 20;
const NO_ENCODER =
  'this browser cannot encode one here. Recording needs WebCodecs, as in a current Chrome, Edge, Firefox or Safari, on a page served by HTTPS or from your own machine';

export interface Order {
  /** The run may end sooner. */
  lastPass: number;
  seconds: number;
  signal: AbortSignal;
  /** Gets 0 while the run is being computed. */
  onProgress: (share: number) => void;
}

/** Lets the page and its workers answer. A timer would be slowed to a crawl in a hidden tab. */
function breathe(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

async function arrive(lab: Lab, signal: AbortSignal): Promise<void> {
  do {
    await breathe();
    signal.throwIfAborted();
  } while (!lab.seek(SLICE) || lab.isBehind);
}

/** For a method without levels, these are the doublings of its iterations. */
async function findLevelEnds(lab: Lab, { lastPass, signal }: Order): Promise<number[]> {
  const ends: number[] = [];
  lab.aim({ pass: 0 });
  await arrive(lab, signal);
  while (!lab.progress().hasEnded && lab.progress().passes < lastPass) {
    lab.aimAtNextLevel();
    await arrive(lab, signal);
    const end = Math.min(lab.progress().passes, lastPass);
    if (end <= (ends.at(-1) ?? 0)) break;
    ends.push(end);
  }
  return ends;
}

/** Fails with an Error that gives the cause, as a clause. */
export async function recordVideo(
  context: ViewContext,
  presentation: Presentation,
  order: Order,
): ReturnType<Encoder['finish']> {
  const { session, playback } = context;
  const { lab } = session;
  if (!('VideoEncoder' in window)) throw new Error(NO_ENCODER);
  order.onProgress(0);
  const { startEncoder } = await import('./encoder.ts').catch((cause: unknown) => {
    throw new Error('the encoder could not be loaded. Check the connection, and reload the page', {
      cause,
    });
  });
  const slide = new Slide(context, presentation);
  const encoder = await startEncoder(slide.canvas, FRAME_RATE);
  if (!encoder) throw new Error(NO_ENCODER);

  const [pass, { scenario }] = [playback.passes, session];
  // From here on, the lab has no other master.
  playback.pause();
  try {
    const ends = await findLevelEnds(lab, order);
    if (ends.length === 0) throw new Error('this run ends before it takes a step');
    const frames = order.seconds * FRAME_RATE;
    const moments = scheduleOf(ends, frames - STILLS.first - STILLS.last);
    for (let frame = 0; frame < frames; frame++) {
      const moment = moments[Math.min(Math.max(frame - STILLS.first, 0), moments.length - 1)] ?? 0;
      lab.aim({ pass: Math.ceil(moment) });
      await arrive(lab, order.signal);
      slide.draw(1 - (Math.ceil(moment) - moment) ** 2);
      await encoder.addFrame();
      order.onProgress((frame + 1) / frames);
    }
    const video = await encoder.finish();
    order.signal.throwIfAborted();
    return video;
  } catch (error) {
    encoder.cancel().catch(() => undefined);
    throw error;
  } finally {
    if (session.scenario.objective === scenario.objective) playback.goTo({ pass });
  }
}
