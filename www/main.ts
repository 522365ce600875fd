import { startApp } from './app.ts';
import { boot } from './boot.ts';
import { loadPlaneEngine } from './engine.ts';

boot(async () => {
  await loadPlaneEngine();
  return startApp;
});
