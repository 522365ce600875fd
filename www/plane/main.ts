import { boot } from '../shared/boot.ts';
import { loadPlaneEngine } from '../shared/engine.ts';
import { firstFragment } from '../shared/share/address.ts';
import { fromFragment } from '../shared/share/link.ts';
import { startApp } from './app.ts';
import { loadExactPart, mentionsExactPart } from './engine-parts.ts';

function firstWork(): string {
  try {
    return fromFragment(firstFragment('plane'));
  } catch {
    // Opening the link says what is wrong.
    return '';
  }
}

boot(async () => {
  // If the part cannot be had, the page does not start, and so leaves that work in the address.
  await Promise.all([loadPlaneEngine(), mentionsExactPart(firstWork()) && loadExactPart()]);
  return startApp;
});
