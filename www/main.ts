// Loads the module and the fonts, then starts the page or says why it cannot.
import { startApp } from './app.ts';
import { loadEngine } from './engine.ts';
import { byId } from './ui/dom.ts';

/** Defined in index.html. */
declare function showFailure(cause: string): void;

/** A canvas cannot wait for a font as text does, so they are loaded before the first picture. */
function loadFonts(): Promise<unknown> {
  const faces = ['', 'italic '].map((style) =>
    document.fonts.load(`${style}1em "STIX Two Text"`, 'xεΔ'),
  );
  return Promise.allSettled(faces);
}

async function start(): Promise<void> {
  await Promise.all([loadEngine(), loadFonts()]);
  byId('loading').hidden = true;
  byId('app').hidden = false;
  startApp();
}

document.documentElement.dataset.started = 'true';
start().catch((error: unknown) => {
  showFailure(String(error));
});
