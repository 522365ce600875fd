// Which moment of a run each frame of a video shows. No clock comes into it.
import { passesPerSecond } from '../model/playback.ts';

/**
 * The position in passes, with a fraction, for each of so many frames from the start to the last of
 * `levelEnds`. The levels share the time as they do in play.
 */
export function scheduleOf(levelEnds: number[], frames: number): number[] {
  let total = 0;
  const levels = levelEnds.map((end, index) => {
    const start = levelEnds[index - 1] ?? 0;
    const [begins, lasts] = [total, (end - start) / passesPerSecond(end - start)];
    total += lasts;
    return { start, end, begins, lasts };
  });
  return Array.from({ length: frames }, (_, frame) => {
    const time = (total * frame) / (frames - 1);
    const level = levels.findLast(({ begins }) => begins <= time);
    if (!level || frame === frames - 1) return levelEnds.at(-1) ?? 0;
    const { start, end, begins, lasts } = level;
    return Math.min(start + ((end - start) * (time - begins)) / lasts, end);
  });
}
