// How the user's choices for a table change.
import type { Choices, Role } from '../../shared/engine.ts';

/** Each of these goes to one column only. */
const SINGLE_ROLES: Role[] = ['b', 'weights', 'labels'];

/** A column's new role replaces its old one, whether that was given by number or by this `name`. */
export function merged(choices: Choices, changes: Choices, name?: string): Choices {
  const added = changes.columns ?? [];
  const kept = (choices.columns ?? []).filter(
    (old) =>
      old.column !== name &&
      !added.some(
        ({ column, role }) =>
          column === old.column || (role === old.role && SINGLE_ROLES.includes(role)),
      ),
  );
  const columns = kept.length + added.length > 0 ? [...kept, ...added] : undefined;
  const entries = Object.entries({ ...choices, ...changes, columns });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export const withoutRoles = (choices: Choices, ...roles: Role[]): Choices => ({
  ...choices,
  columns: choices.columns?.filter(({ role }) => !roles.includes(role)) ?? [],
});

/** The first and the last line move with their text when lines are added or removed above them. */
export function afterEdit(choices: Choices, before: string, after: string): Choices {
  const [old, now] = [before.split('\n'), after.split('\n')];
  const unchanged = old.findIndex((line, i) => line !== now[i]);
  const moved = (line: number | undefined) =>
    line === undefined || unchanged < 0 || line <= unchanged
      ? line
      : Math.max(line + now.length - old.length, 1);
  return merged(choices, {
    firstLine: moved(choices.firstLine),
    lastLine: moved(choices.lastLine),
  });
}
