import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

export default defineConfig({
  root: fileURLToPath(new URL('www', import.meta.url)),
  // Relative addresses let the site work under any path.
  base: './',
  appType: 'mpa',
  build: { outDir: '../dist', emptyOutDir: true, assetsInlineLimit: 0 },
});
