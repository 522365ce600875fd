// The dialog that records a run as a video.
import type { ViewContext } from '../model/context.ts';
import { saveFile } from '../share/download.ts';
import { causeOf } from '../share/saved.ts';
import { byId } from '../ui/dom.ts';
import type { Presentation } from './presentation.ts';
import { recordVideo } from './video.ts';
import markup from './recorder.html?markup';
import './recorder.css';

const report = (text: string) => (byId('video-status').textContent = text);

function mountRecorder(context: ViewContext, presentation: Presentation): void {
  document.body.insertAdjacentHTML('beforeend', markup);
  const [button, bar] = [byId('record'), byId('video-progress', HTMLProgressElement)];
  const [end, length] = [
    byId('video-end', HTMLSelectElement),
    byId('video-length', HTMLSelectElement),
  ];
  let recording: AbortController | undefined;

  const record = async ({ signal }: AbortController) => {
    button.textContent = 'Cancel';
    end.disabled = length.disabled = true;
    try {
      const { file, extension } = await recordVideo(context, presentation, {
        lastPass: end.value === 'here' ? context.playback.passes : Infinity,
        seconds: Number(length.value),
        signal,
        onProgress: (share) => {
          bar.value = share;
          const text = share > 0 ? 'Recording…' : 'Computing the run…';
          if (byId('video-status').textContent !== text) report(text);
        },
      });
      saveFile(`tikhonov-run${extension}`, file);
      report(`Downloading tikhonov-run${extension}.`);
    } catch (error) {
      bar.value = 0;
      report(
        signal.aborted ? 'The recording was cancelled.' : `No video was made: ${causeOf(error)}.`,
      );
    } finally {
      recording = undefined;
      button.textContent = 'Start recording';
      end.disabled = length.disabled = false;
    }
  };
  button.addEventListener('click', () => {
    if (recording) recording.abort();
    else void record((recording = new AbortController()));
  });
  byId('recorder').addEventListener('close', () => recording?.abort());
  // A link or a dropped file can replace the work even behind a dialog.
  context.session.opened.listen(() => recording?.abort());
}

export function openRecorder(context: ViewContext, presentation: Presentation): void {
  const { playback } = context;
  if (!document.getElementById('recorder')) mountRecorder(context, presentation);
  if (playback.isPlaying) playback.pause();
  const end = byId('video-end', HTMLSelectElement);
  const here = end.options[1];
  if (here) here.disabled = playback.passes === 0;
  if (playback.passes === 0) end.value = 'end';
  byId('video-progress', HTMLProgressElement).value = 0;
  report('The video has 1920 × 1080 pixels, and the colours and the view that are on show now.');
  byId('recorder', HTMLDialogElement).showModal();
  byId('record').focus();
}
