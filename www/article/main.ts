// Starts each figure as it nears the view. The text needs no script.
import 'katex/dist/katex.min.css';
import './style/article.css';
import { loadEngine } from '../shared/engine.ts';
import { LiveFigure } from './live-figure.ts';

type Load = () => Promise<{ mount: (figure: LiveFigure) => void }>;

let engine: Promise<unknown> | undefined;

/** A figure of the plane draws with the engine in the page, and a canvas cannot wait for a font. */
const inPlane =
  (load: Load): Load =>
  async () => {
    const faces = ['', 'italic '].map((style) =>
      document.fonts.load(`${style}1em "STIX Two Text"`, 'xε'),
    );
    engine ??= loadEngine();
    const [figure] = await Promise.all([load(), engine, Promise.allSettled(faces)]);
    return figure;
  };

const FIGURES: Record<string, Load> = {
  blur: () => import('./figures/blur.ts'),
  valley: inPlane(() => import('./figures/valley.ts')),
  bowl: inPlane(() => import('./figures/bowl.ts')),
  schedules: inPlane(() => import('./figures/schedules.ts')),
  levels: inPlane(() => import('./figures/levels.ts')),
  sigma: inPlane(() => import('./figures/sigma.ts')),
  corners: inPlane(() => import('./figures/corners.ts')),
  bounds: inPlane(() => import('./figures/bounds.ts')),
  ghost: () => import('./figures/ghost.ts'),
  decay: inPlane(() => import('./figures/decay.ts')),
};

document.documentElement.dataset.started = 'true';
const nearing = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      if (!isIntersecting) continue;
      nearing.unobserve(target);
      const figure = new LiveFigure(target as HTMLElement);
      FIGURES[target.id]?.()
        .then(({ mount }) => {
          mount(figure);
          figure.start();
        })
        .catch(() => figure.fail());
    }
  },
  { rootMargin: '400px' },
);
for (const figure of document.querySelectorAll('figure')) nearing.observe(figure);
