import { gzipSync } from 'node:zlib';

/** What the page fetches before anyone touches it, and the gzipped size of all of that. */
export async function firstView(site) {
  const requests = [];
  const { page } = await site.open({
    reducedMotion: 'no-preference',
    prepare: (page) => page.on('request', (request) => requests.push(request.url())),
  });
  await page.waitForLoadState('networkidle');
  await page.close();

  const addresses = [...new Set(requests)];
  let gzipped = 0;
  for (const address of addresses.filter((address) => address.startsWith(site.url))) {
    gzipped += gzipSync(await (await fetch(address)).arrayBuffer()).length;
  }
  return { addresses, gzipped };
}
