// Writes docs/learning/glossary.md from the page's own glossary.
import { writeFileSync } from 'node:fs';
import { GLOSSARY_PAGE, glossaryPage } from './lib/glossary.js';

writeFileSync(GLOSSARY_PAGE, await glossaryPage());
