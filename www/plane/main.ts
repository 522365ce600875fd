import { boot } from '../shared/boot.ts';
import { loadPlaneEngine } from '../shared/engine.ts';
import { startApp } from './app.ts';

boot(async () => {
  await loadPlaneEngine();
  return startApp;
});
