// Overrides the system's choice of light or dark, in every style sheet.
export type Scheme = 'system' | 'light' | 'dark';

const DARK = '(prefers-color-scheme: dark)';
const CONDITIONS: Record<Scheme, string> = { system: DARK, light: 'not all', dark: 'all' };

const darkRules = new Set<CSSMediaRule>();
let chosen: Scheme = 'system';

/** Each colour stays written once, under its media query, and it is the query that changes. */
export function setScheme(scheme: Scheme): void {
  chosen = scheme;
  const ownSheets = [...document.styleSheets].filter(
    ({ href }) => !href || new URL(href).origin === location.origin,
  );
  for (const rule of ownSheets.flatMap(({ cssRules }) => [...cssRules]))
    if (rule instanceof CSSMediaRule && rule.media.mediaText === DARK) darkRules.add(rule);
  for (const { media } of darkRules) media.mediaText = CONDITIONS[scheme];
  document.documentElement.style.colorScheme = scheme === 'system' ? '' : scheme;
}

export const isDark = (): boolean =>
  chosen === 'system' ? matchMedia(DARK).matches : chosen === 'dark';

// A part that is loaded later brings a style sheet of its own.
document.addEventListener('load', () => setScheme(chosen), { capture: true });
