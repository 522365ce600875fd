import { build } from './lib/build.js';
import { serve } from './lib/server.js';

await build();
const { url } = await serve(Number(process.env.PORT ?? 8080));
console.log(`\nTikhonov Lab is at ${url}`);
