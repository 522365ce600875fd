import { serve } from '../npm/server.js';
import { build } from './lib/build.js';

await build();
// If the port is taken, any free one will do.
const { url } = await serve(Number(process.env.PORT ?? 8080)).catch(() => serve(0));
console.log(`\nTikhonov Lab is at ${url}`);
