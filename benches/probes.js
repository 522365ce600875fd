// Measurements that run inside a page.

/** An init script that keeps hold of the wasm memory. */
export function instrument() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...args) => {
    const result = await instantiate(...args);
    window.wasmMemory ??= result.instance.exports.memory;
    return result;
  };
}

/**
 * Sets a slider to each value in turn, or presses each key on a named handle.
 * A sample is the input handler plus the whole next frame:
 * script, style, layout, paint and the canvases' rasterisation, but not the wait for the frame.
 */
export async function timeEdits({ id, name, values }) {
  const slider = document.getElementById(`${id}-slider`);
  const nextTask = () =>
    new Promise((resolve) => scheduler.postTask(resolve, { priority: 'user-blocking' }));
  const samples = [];
  for (const value of values) {
    await new Promise(requestAnimationFrame).then(nextTask);
    const frameStart = new Promise((resolve) =>
      requestAnimationFrame(() => resolve(performance.now())),
    );
    if (slider) slider.value = value;
    const inputStart = performance.now();
    if (slider) slider.dispatchEvent(new Event('input', { bubbles: true }));
    else
      document
        .querySelector(`[aria-label="${name}"]`)
        .dispatchEvent(new KeyboardEvent('keydown', { key: value }));
    let time = performance.now() - inputStart;
    const start = await frameStart;
    await nextTask();
    time += performance.now() - start;
    const first = time;
    // A redraw that the page spreads over several frames counts in full.
    while (document.getElementById('status')?.textContent === 'Computing…') {
      const before = performance.now();
      await new Promise(requestAnimationFrame).then(nextTask);
      time += performance.now() - before;
    }
    samples.push({
      first,
      time,
      iterations: Number(document.getElementById('iterations').value.replaceAll(',', '')),
    });
  }
  return samples;
}

/** The gaps between frames, in milliseconds, over so many seconds. */
export async function timeFrames(seconds) {
  const gaps = [];
  const start = await new Promise(requestAnimationFrame);
  for (let last = start; last - start < 1000 * seconds;) {
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}
