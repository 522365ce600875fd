// Temporary folders, which go when the tests end.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const base = realpathSync(mkdtempSync(join(tmpdir(), 'tikhonov-lab-')));
process.on('exit', () => rmSync(base, { recursive: true, force: true }));

/** A new folder that holds these files, by their paths. All are executable. */
export function scratchFolder(files) {
  const folder = mkdtempSync(join(base, 'project-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { mode: 0o755 });
  }
  return folder;
}
