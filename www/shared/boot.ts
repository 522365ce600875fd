// Loads the module and the fonts, then starts the page or says why it cannot.
import { byId } from './ui/dom.ts';

/** A canvas cannot wait for a font as text does, so they are loaded before the first picture. */
function loadFonts(): Promise<unknown> {
  const faces = ['', 'italic '].map((style) =>
    document.fonts.load(`${style}1em "STIX Two Text"`, 'xεΔ'),
  );
  return Promise.allSettled(faces);
}

/** `prepare` loads what the view needs, and gives the function that starts it. */
export function boot(prepare: () => Promise<() => void>): void {
  document.documentElement.dataset.started = 'true';
  Promise.all([prepare(), loadFonts()])
    .then(([start]) => {
      byId('loading').hidden = true;
      byId('app').inert = false;
      start();
    })
    .catch((error: unknown) => showFailure(String(error)));
}
