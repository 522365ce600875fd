import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { markup } from './scripts/lib/markup.js';
import { tex } from './scripts/lib/tex.js';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

export default defineConfig({
  root: pathOf('www'),
  // Relative addresses let the site work under any path.
  base: './',
  appType: 'mpa',
  plugins: [markup, tex],
  worker: { format: 'es' },
  build: {
    outDir: '../dist',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: ['www/index.html', 'www/data.html', 'www/pictures.html', 'www/article.html'].map(
        pathOf,
      ),
    },
  },
});
