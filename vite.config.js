import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { markup } from './scripts/lib/markup.js';
import { tex } from './scripts/lib/tex.js';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

const bundleOf = (pages, options) => ({
  consumer: 'client',
  build: {
    ...options,
    rolldownOptions: { input: pages.map((page) => pathOf(`www/${page}.html`)) },
  },
});

export default defineConfig({
  root: pathOf('www'),
  // Relative addresses let the site work under any path.
  base: './',
  appType: 'mpa',
  plugins: [markup, tex],
  worker: { format: 'es' },
  build: {
    outDir: '../dist',
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
  },
  // The article is bundled apart. Sharing code with it would cut the views' script into more files.
  builder: {},
  environments: {
    client: bundleOf(['index', 'data', 'pictures'], { emptyOutDir: true }),
    article: bundleOf(['article'], { emptyOutDir: false }),
  },
});
