// What each stop of the tour puts on the page, in the order of tour.html.
import type { Scenario } from '../../shared/engine.ts';
import type { Saved } from '../../shared/share/saved.ts';
import { GALLERY } from '../gallery.ts';

const segment = GALLERY[0].scenario;
const edge = GALLERY.find(({ id }) => id === 'edge')?.scenario ?? segment;
const params = { step: 0.25 };
const plain: Scenario = { ...segment, method: 'gpm', params };

interface Stop {
  saved: Saved;
  plays: boolean;
  /** What must stay as it is, besides f, D and φ, for the stop's text to be true. */
  restsOn: (keyof Scenario)[];
  /** The id of the element that the stop is about, if that is not the scene. */
  subject?: string;
}

export const STOPS: Stop[] = [
  { saved: segment, plays: false, restsOn: [] },
  {
    saved: {
      ...plain,
      page: {
        compared: [
          { method: 'gpm', params, start: [0.4, 3.7] },
          { method: 'gpm', params, start: [2, 0.2] },
        ],
      },
    },
    plays: true,
    restsOn: ['method', 'params'],
  },
  {
    saved: {
      ...segment,
      start: [1.6, 0.6],
      params: { eps0: 1, nu: 0.75, sigma: 1 },
      page: { contours: 'phi' },
    },
    plays: true,
    restsOn: ['method'],
  },
  {
    saved: { ...segment, method: 'irgp', page: { pass: 10_000 } },
    plays: false,
    restsOn: ['method', 'params', 'start', 'stop'],
  },
  {
    saved: { ...segment, page: { compared: [{ method: 'irgp' }] } },
    plays: true,
    restsOn: ['method'],
    subject: 'distance-value',
  },
  {
    saved: { ...segment, page: { panel: 'theory', theory: 'map', pass: 300 } },
    plays: false,
    restsOn: ['method'],
    subject: 'gap-map',
  },
  {
    saved: { ...edge, page: { panel: 'step', pass: 3 } },
    plays: false,
    restsOn: ['method'],
    subject: 'step-panel',
  },
];
