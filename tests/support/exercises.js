// The exercises on the manual's page for lecturers.
import { readProjectFile } from './engine.js';

const text = readProjectFile('docs/teaching/lectures.md').toString();

/** Each one's address within the site, its scenario, and its answer. */
export const EXERCISES = [
  ...text.matchAll(/^\[exercise-(\d)\]: http:\S+?:8080\/(\S+&s=(\S+))$/gm),
].map(([, number, path, payload]) => ({
  path,
  scenario: JSON.parse(Buffer.from(payload, 'base64url')),
  answer: new RegExp(`\\[exercise-${number}\\]\\.[^]*?\\n +_(.*)_`).exec(text)[1],
}));
