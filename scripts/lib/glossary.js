// The manual's glossary, as Markdown.
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { runnerImport } from 'vite';
import { root } from './shell.js';

export const GLOSSARY_PAGE = join(root, 'docs/learning/glossary.md');

const INTRODUCTION = `# Glossary

These are the terms that the page explains when you [point at one](plane.md). A few
letters have two meanings, and then the entry says where it applies.

This file is written from \`www/shared/terms/glossary.ts\` by \`node scripts/glossary.js\`, so make any
change there.`;

/** @param {string} text */
const markdown = (text) =>
  text
    .replace(/\$([^$]+)\$/g, (_, /** @type {string} */ math) =>
      math.replace(/([_^])(?:\{([^}]*)\}|(.))/gu, (_, shift, group, single) => {
        const [tag, script] = [shift === '_' ? 'sub' : 'sup', String(group ?? single)];
        return script === '*' ? script : `<${tag}>${script}</${tag}>`;
      }),
    )
    .replace(/[*|]/g, '\\$&');

export async function glossaryPage() {
  /** @type {{ module: typeof import('../../www/shared/terms/glossary.ts') }} */
  const { module } = await runnerImport(join(root, 'www/shared/terms/glossary.ts'));
  const sections = Object.entries(module.GLOSSARY).map(([heading, terms]) => {
    const entries = terms.map(
      ({ name, place, meaning }) =>
        `- **${markdown(name)}**${place ? ` (${place.name})` : ''}: ${markdown(meaning)}`,
    );
    return `## ${heading}\n\n${entries.join('\n')}`;
  });
  const options = { ...(await resolveConfig(GLOSSARY_PAGE)), filepath: GLOSSARY_PAGE };
  return format([INTRODUCTION, ...sections].join('\n\n'), options);
}
