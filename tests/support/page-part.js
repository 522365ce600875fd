// Loads a TypeScript file of the page into Node.
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

export async function importPagePart(path) {
  const file = fileURLToPath(new URL(`../../www/${path}`, import.meta.url));
  return (await runnerImport(file)).module;
}
