// The Share dialog: links, scenario files and exports. It is loaded when it is first opened.
import type { Presentation } from '../lecture/presentation.ts';
import { openRecorder } from '../lecture/recorder.ts';
import type { ViewContext } from '../model/context.ts';
import { byId, create } from '../ui/dom.ts';
import { saveFile } from './download.ts';
import { fragmentOf } from './link.ts';
import { causeOf, save, toJson } from './saved.ts';
import { openScenarioFile } from './scenario-file.ts';
import markup from './dialog.html?markup';

/** For each file's name, what makes it. */
export type Files = Record<string, () => Blob | Promise<Blob>>;

const report = (text: string) => (byId('share-status').textContent = text);

function exportRow([heading, files]: [string, Files]): HTMLElement[] {
  const names = Object.keys(files);
  const buttons = Object.entries(files).map(([name, make]) => {
    const [stem = '', ending = ''] = name.split('.');
    const [format, isOneOfMany] = [
      ending.toUpperCase(),
      names.some((other) => other !== name && other.endsWith(ending)),
    ];
    const label = `${isOneOfMany ? stem : heading} as ${format}`;
    const button = create('button', { 'aria-label': label }, isOneOfMany ? label : format);
    button.addEventListener('click', () => void download(`tikhonov-${name}`, make));
    return button;
  });
  return names.length === 0
    ? []
    : [create('span', {}, heading), create('div', { class: 'row' }, ...buttons)];
}

async function download(name: string, make: () => Blob | Promise<Blob>): Promise<void> {
  try {
    report(`Preparing ${name}…`);
    saveFile(name, await make());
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

/** Returns the function that opens the dialog. `system` gives the files that only some problems have. */
export function mountShareDialog(
  context: ViewContext,
  presentation: Presentation,
  exports: Record<string, Files>,
  system?: () => Files,
): () => void {
  document.body.insertAdjacentHTML('beforeend', markup);
  const dialog = byId('share', HTMLDialogElement);
  const [link, embed] = [byId('link', HTMLInputElement), byId('embed', HTMLInputElement)];
  for (const field of [link, embed])
    byId(`copy-${field.id}`).addEventListener('click', () => void copy(field));
  byId('sharing').append(...Object.entries(exports).flatMap(exportRow));
  const record = create('button', {}, 'Record a video…');
  record.addEventListener('click', () => {
    dialog.close();
    openRecorder(context, presentation);
  });
  byId('sharing').append(create('span', {}, 'The run'), create('div', { class: 'row' }, record));
  let systemRow: HTMLElement[] = [];
  const scenarioFile = () => new Blob([toJson(save(context))], { type: 'application/json' });
  byId('save-scenario').addEventListener(
    'click',
    () => void download('tikhonov-scenario.json', scenarioFile),
  );
  const picker = byId('scenario-file', HTMLInputElement);
  byId('open-scenario').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    dialog.close();
    if (file) void openScenarioFile(context, file).then(() => (picker.value = ''));
  });

  return () => {
    if (context.playback.isPlaying) context.playback.pause();
    const [page, fragment] = [
      new URL(location.pathname, location.href).href,
      fragmentOf(save(context)),
    ];
    for (const part of dialog.querySelectorAll<HTMLElement>('.linked')) part.hidden = !fragment;
    for (const part of systemRow) part.remove();
    systemRow = exportRow(['The system', system?.() ?? {}]);
    byId('sharing').append(...systemRow);
    link.value = page + fragment;
    const frame = {
      src: `${page}?embed${fragment}`,
      title: 'Tikhonov Lab',
      width: '100%',
      height: '560',
    };
    embed.value = create('iframe', frame).outerHTML;
    report(
      !fragment
        ? 'This data is too large for a link. Send it as a scenario file.'
        : location.hostname === '127.0.0.1'
          ? 'This page is served from your own machine, so its link works only here. To share it, publish the site or send the scenario file.'
          : '',
    );
    dialog.showModal();
  };
}
