import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { markup } from './scripts/lib/markup.js';

export default defineConfig({
  root: fileURLToPath(new URL('www', import.meta.url)),
  // Relative addresses let the site work under any path.
  base: './',
  appType: 'mpa',
  plugins: [markup],
  worker: { format: 'es' },
  build: { outDir: '../dist', emptyOutDir: true, assetsInlineLimit: 0 },
});
