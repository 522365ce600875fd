// How b's side follows A's: a second sheet or variable of one file, and a column that both have.
import { namedFor } from './defaults.ts';
import type { GivenFile } from './protocol.ts';
import type { Shown } from './remarks.ts';
import type { Source } from './source.ts';

/** Returns a function for each reading, which says whether it has just given b a part of A's file. */
export function pairSources(a: Source, b: Source): () => boolean {
  let [shared, offered]: (GivenFile | undefined)[] = [];
  const isShared = () => b.file !== undefined && b.file === shared;
  const share = (part: string) => {
    shared = a.file;
    if (shared) b.share(shared, part);
  };
  b.partWanted.listen(share);
  a.intake.replaced.listen(() => isShared() && b.intake.take(undefined));
  a.intake.edited.listen((file) => isShared() && b.keepChoicesFor((shared = file)));

  return () => {
    if (!a.reading) return false;
    const { parts, part, vector } = a.reading;
    if (isShared() && !parts.includes(b.spec?.part ?? '')) {
      b.intake.take(undefined);
      return true;
    }
    // It is offered once for a file, so that the user can clear it.
    const named = offered === a.file || b.file ? undefined : (namedFor('b', parts) ?? vector);
    offered = a.file;
    if (named === undefined || named === part) return false;
    share(named);
    b.isGuessed = true;
    return true;
  };
}

/** What the page took for b without being told, or nothing. */
export function guessOf(a: Source, b: Source): string {
  const [column, part] = [(b.file ? b : a).reading?.guess, b.isGuessed && b.reading?.part];
  const guesses = [
    ...(part ? [`the ${b.reading?.kind ?? ''} “${part}”`] : []),
    ...(column ? [column.name ? `the column “${column.name}”` : `column ${column.column}`] : []),
  ];
  return guesses.length > 0
    ? `b is a guess: ${guesses.join(', ')}. If that is wrong, choose another in its list.`
    : '';
}

/** A first column that both tables have, such as a wavelength, most likely names the rows. */
export function sharedColumnWarning(a: Source, b: Source): Shown[] {
  const [inA, inB] = [a.reading?.firstColumn, b.reading?.firstColumn];
  if (!inA?.name || inA.name !== inB?.name || inA.role !== 'a' || inB.role === 'b') return [];
  const act = () => {
    for (const source of [a, b]) source.choose({ columns: [{ column: 1, role: 'labels' }] });
  };
  return [
    {
      message: `Both tables begin with a column “${inA.name}”, which is now taken as part of A.`,
      actions: [{ label: 'Match the rows by it instead', act }],
    },
  ];
}
