// What a tab and its workers hold after a collection of garbage, as Chromium reports it.

/** Playwright has no DevTools session for a worker, so its messages go through the tab's. */
async function attach(devtools, targetId) {
  const { sessionId } = await devtools.send('Target.attachToTarget', { targetId, flatten: false });
  let latest = 0;
  const send = (method, params) =>
    new Promise((resolve, reject) => {
      const id = ++latest;
      const listen = (event) => {
        const answer = JSON.parse(event.message);
        if (event.sessionId !== sessionId || answer.id !== id) return;
        devtools.off('Target.receivedMessageFromTarget', listen);
        if (answer.error) reject(new Error(answer.error.message));
        else resolve(answer.result);
      };
      devtools.on('Target.receivedMessageFromTarget', listen);
      const message = JSON.stringify({ id, method, params });
      devtools.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
    });
  return { send };
}

/** Runs inside a page or a worker, before its own code. */
function keepWasmMemories() {
  globalThis.wasmMemories = new Set();
  for (const name of ['instantiate', 'instantiateStreaming']) {
    const instantiate = WebAssembly[name];
    WebAssembly[name] = async (...args) => {
      const result = await instantiate(...args);
      const { memory } = (result.instance ?? result).exports;
      if (memory) globalThis.wasmMemories.add(memory);
      return result;
    };
  }
}

/** Prepares a new tab for `memoryOf`. */
export async function watchMemory(page) {
  await page.addInitScript(keepWasmMemories);
  await page.route('**/*worker*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${keepWasmMemories})();${await response.text()}` });
  });
}

/** In bytes, for one thread. */
async function usageOf(thread) {
  await thread.send('HeapProfiler.collectGarbage');
  const { result: wasm, exceptionDetails } = await thread.send('Runtime.evaluate', {
    expression: '[...wasmMemories].reduce((sum, { buffer }) => sum + buffer.byteLength, 0)',
  });
  if (exceptionDetails) throw new Error('A thread was not prepared by watchMemory.');
  const { usedSize, backingStorageSize } = await thread.send('Runtime.getHeapUsage');
  return { wasm: wasm.value, heap: usedSize, buffers: backingStorageSize };
}

/** Megabytes of wasm memory, heap and array buffers, and the numbers of workers and DOM nodes. */
export async function memoryOf(page) {
  const devtools = await page.context().newCDPSession(page);
  const { targetInfo: tab } = await devtools.send('Target.getTargetInfo');
  const { targetInfos } = await devtools.send('Target.getTargets');
  const workers = targetInfos.filter(
    ({ type, browserContextId }) => type === 'worker' && browserContextId === tab.browserContextId,
  );
  const usages = [await usageOf(devtools)];
  for (const { targetId } of workers) usages.push(await usageOf(await attach(devtools, targetId)));
  const { nodes } = await devtools.send('Memory.getDOMCounters');
  await devtools.detach();
  const total = (kind) =>
    Math.round(usages.reduce((sum, usage) => sum + usage[kind], 0) / 1e4) / 100;
  return {
    wasm: total('wasm'),
    heap: total('heap'),
    buffers: total('buffers'),
    workers: workers.length,
    nodes,
  };
}
