// The saved form of the page, for links and files: a scenario with a `page` field.
import { isInputError } from '../engine.ts';
import type { Page, Scenario } from '../engine.ts';
import type { ViewContext } from '../model/context.ts';
import { matrixOf } from '../model/matrix.ts';
import { METHODS } from '../model/methods.ts';
import { MAX_PINNED, isPinned } from '../model/work.ts';
import type { Origins, Variant } from '../model/work.ts';
import { CHOICES, DEFAULT_SETTINGS, FREE_SETTINGS } from '../model/settings.ts';
import type { SettingValues } from '../model/settings.ts';
import { DEFAULT_VIEW, VIEW_ADDRESSES, VIEW_TITLES, isOfPicture } from '../model/view.ts';
import type { ViewName } from '../model/view.ts';

export const FORMAT_VERSION = 1;

/** Defaults are left out. */
interface SavedPage extends Partial<SettingValues>, Origins {
  view?: ViewName;
  compared?: Variant[];
  manyStarts?: boolean;
  /** The position, in passes. */
  pass?: number;
  /** The rectangle kept in view. */
  frame?: Page.Bounds;
}

export type Saved = Scenario & { page?: SavedPage };

/** Whether its data are certainly too large for a link. */
export function isBulky({ objective }: Scenario): boolean {
  if (objective.kind === 'imaging') return 'pixels' in objective.picture;
  if (objective.kind === 'blur' || objective.kind === 'tomography')
    return objective.b.length > 20_000;
  if (objective.kind === 'measurement') return objective.b.length > 10_000;
  const matrix = matrixOf(objective) ?? [];
  return (
    ('data' in matrix ? matrix.data.length : matrix.length * (matrix[0]?.length ?? 0)) > 20_000
  );
}

/** Makes `JSON.stringify` write typed arrays as lists. */
export const asPlain = (_: string, value: unknown): unknown =>
  value instanceof Float64Array || value instanceof Uint32Array ? Array.from(value) : value;

export function toJson(saved: Saved, indent = isBulky(saved) ? 0 : 2): string {
  return JSON.stringify(saved, asPlain, indent);
}

export function save({ view, session, settings, playback, camera }: ViewContext): Saved {
  const { scenario, ...rest } = session.work;
  const now = {
    view: view.name,
    ...rest,
    aside: undefined,
    pass: playback.passes,
    frame: camera?.restingFrame,
    ...settings.values,
  };
  const defaults: Record<string, unknown> = {
    compared: [],
    manyStarts: false,
    pass: 0,
    frame: camera?.home,
    view: DEFAULT_VIEW,
    ...DEFAULT_SETTINGS,
  };
  const changed = Object.entries(now).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(defaults[name]),
  );
  return {
    version: FORMAT_VERSION,
    ...scenario,
    ...(changed.length > 0 && { page: Object.fromEntries(changed) }),
  };
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isPair = (value: unknown): value is Page.Pair =>
  Array.isArray(value) &&
  value.length === 2 &&
  value.every((entry) => typeof entry === 'number' && Math.abs(entry) <= 1e160);

function isVariant(value: unknown): value is Variant {
  if (!isObject(value)) return false;
  const { method, params, schedule, start, regularizer, set, ...unknown } = value;
  const isWellFormed =
    [params, schedule, regularizer, set].every((part) => part === undefined || isObject(part)) &&
    (start === undefined || isPair(start));
  return (
    typeof method === 'string' &&
    Object.hasOwn(METHODS, method) &&
    isWellFormed &&
    Object.keys(unknown).length === 0
  );
}

function isComparison(value: unknown): boolean {
  if (!Array.isArray(value) || !value.every(isVariant)) return false;
  const following = value.filter((variant) => !isPinned(variant)).map(({ method }) => method);
  return (
    value.length - following.length <= MAX_PINNED && new Set(following).size === following.length
  );
}

function isFrame(value: unknown): boolean {
  const [low, high, ...more] = Array.isArray(value) ? (value as unknown[]) : [];
  return isPair(low) && isPair(high) && more.length === 0 && low[0] <= high[0] && low[1] <= high[1];
}

const NAMED_VIEWS: unknown[] = Object.keys(VIEW_ADDRESSES).filter((name) => name !== DEFAULT_VIEW);

/** For each field of `page`: its test, and what is allowed. */
const CHECKS = new Map<string, [(value: unknown) => boolean, string]>([
  [
    'compared',
    [
      isComparison,
      `a list of {method, params, schedule, start, regularizer, set}, with each method once and at most ${MAX_PINNED} pinned runs`,
    ],
  ],
  ['view', [(value) => NAMED_VIEWS.includes(value), `${NAMED_VIEWS.join(', ')}, or left out`]],
  ['manyStarts', [(value) => typeof value === 'boolean', 'true or false']],
  ['picksMethod', [(value) => typeof value === 'boolean', 'true or false']],
  ['constraints', [(value) => typeof value === 'string', 'text']],
  [
    'pass',
    [(value) => Number.isSafeInteger(value) && Number(value) >= 0, 'a whole number, 0 or greater'],
  ],
  ['frame', [isFrame, 'a lower left and an upper right corner']],
]);
for (const [name, values] of Object.entries<readonly unknown[]>(CHOICES)) {
  CHECKS.set(name, [(value) => values.includes(value), `one of ${values.join(', ')}`]);
}
for (const [name, { accepts, allowed }] of Object.entries(FREE_SETTINGS)) {
  CHECKS.set(name, [accepts, allowed]);
}

function checkPage(page: unknown): asserts page is SavedPage {
  if (!isObject(page)) throw new Error('page: must be an object');
  for (const [name, value] of Object.entries(page)) {
    const check = CHECKS.get(name);
    if (!check) throw new Error(`page.${name}: is not a known field`);
    if (!check[0](value)) throw new Error(`page.${name}: must be ${check[1]}`);
  }
}

/** What was to be opened belongs to another view. */
export class BelongsElsewhere extends Error {
  readonly view: ViewName;
  readonly saved: Saved;

  constructor(view: ViewName, saved: object) {
    super(`it belongs to the view ${VIEW_TITLES[view]}; open it there`);
    this.view = view;
    this.saved = saved as Saved;
  }
}

/** Shows what was saved, paused. Throws an Error, and changes nothing, if it cannot. */
export function restore(
  { view, session, settings, playback, camera }: ViewContext,
  parsed: unknown,
): void {
  if (!isObject(parsed)) throw new Error('it holds no scenario');
  if (Number(parsed.version) > FORMAT_VERSION)
    throw new Error('it was saved by a newer Tikhonov Lab');
  const { page = {}, ...scenario } = parsed;
  checkPage(page);
  const {
    compared = [],
    manyStarts = false,
    picksMethod,
    constraints,
    pass = 0,
    frame,
    view: own = DEFAULT_VIEW,
    ...values
  } = page;
  // A bare scenario belongs to any view that can show it.
  const isBare = !('page' in parsed);
  const staysHere = isBare && !view.takesOnlyPictures;
  const home = isOfPicture(scenario.objective) ? 'pictures' : staysHere ? view.name : own;
  if (home !== view.name) throw new BelongsElsewhere(home, parsed);
  // The engine checks the scenario itself.
  try {
    session.open({
      scenario: scenario as unknown as Scenario,
      compared,
      manyStarts,
      picksMethod,
      constraints,
    });
  } catch (error) {
    const other = isBare && isInputError(error) && view.viewFor?.(error);
    throw other ? new BelongsElsewhere(other, parsed) : error;
  }
  const migrated = view.migrate?.(session.scenario) ?? session.scenario;
  if (migrated !== session.scenario) session.reload({ ...session.work, scenario: migrated });
  settings.set({ ...DEFAULT_SETTINGS, ...values });
  if (frame) camera?.jumpTo(frame);
  playback.goTo({ pass });
}

export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) throw error;
  return error instanceof SyntaxError ? `it is not valid JSON (${error.message})` : error.message;
}
