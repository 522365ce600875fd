// The Share dialog: links, scenario files and exports. It is loaded when it is first opened.
import type { Context } from '../model/context.ts';
import { byId, create } from '../ui/dom.ts';
import { iteratesCsv } from './csv.ts';
import { chartsFigure, sceneFigure } from './figures.ts';
import { toFragment } from './link.ts';
import { causeOf, save } from './saved.ts';
import { openScenarioFile } from './scenario-file.ts';
import { toPng, toSvg } from './sheet.ts';

/** A download has begun long before this many milliseconds are up. */
const DOWNLOAD_GRACE = 60_000;

const report = (text: string) => (byId('share-status').textContent = text);

function downloads(context: Context): Record<string, () => Blob | Promise<Blob>> {
  return {
    'scenario.json': () =>
      new Blob([`${JSON.stringify(save(context), null, 2)}\n`], { type: 'application/json' }),
    'scene.png': () => toPng(sceneFigure(context)),
    'scene.svg': () => toSvg(sceneFigure(context)),
    'charts.png': () => toPng(chartsFigure(context)),
    'charts.svg': () => toSvg(chartsFigure(context)),
    'iterates.csv': () => iteratesCsv(context),
  };
}

async function download(name: string, make: () => Blob | Promise<Blob>): Promise<void> {
  try {
    report(`Preparing ${name}…`);
    const href = URL.createObjectURL(await make());
    create('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE);
    report(`Downloading ${name}.`);
  } catch (error) {
    report(causeOf(error));
  }
}

async function copy(field: HTMLInputElement): Promise<void> {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    report('Copied.');
  } catch {
    report('This browser does not let the page copy. The text is selected: copy it yourself.');
  }
}

/** Returns the function that opens the dialog. */
export function mountShareDialog(context: Context): () => void {
  const dialog = byId('share', HTMLDialogElement);
  const [link, embed] = [byId('link', HTMLInputElement), byId('embed', HTMLInputElement)];
  for (const field of [link, embed])
    byId(`copy-${field.id}`).addEventListener('click', () => void copy(field));
  for (const [name, make] of Object.entries(downloads(context))) {
    dialog
      .querySelector(`[data-file="${name}"]`)
      ?.addEventListener('click', () => void download(`tikhonov-${name}`, make));
  }
  const picker = byId('scenario-file', HTMLInputElement);
  byId('open-scenario').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    dialog.close();
    if (file) void openScenarioFile(context, file).then(() => (picker.value = ''));
  });

  return () => {
    context.playback.pause();
    const [page, fragment] = [
      new URL(location.pathname, location.href).href,
      toFragment(save(context)),
    ];
    link.value = page + fragment;
    const frame = {
      src: `${page}?embed${fragment}`,
      title: 'Tikhonov Lab',
      width: '900',
      height: '560',
    };
    embed.value = create('iframe', frame).outerHTML;
    report(
      location.hostname === '127.0.0.1'
        ? 'This page is served from your own machine, so its link works only here. To share it, publish the site or send the scenario file.'
        : '',
    );
    dialog.showModal();
  };
}
