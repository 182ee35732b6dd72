import { messageOf } from '../../core/errors.ts';
import { optionsOf } from '../../scene/options.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import { chosenSampler } from '../state/sampler-choice.ts';
import type { Store } from '../state/store.ts';
import { openDialog } from '../ui/dialog.ts';
import { element } from '../ui/dom.ts';
import { download } from '../ui/download.ts';
import { createExportFields } from './export-form.ts';
import { ExportFrame, isFramed } from './export-frame.ts';
import { exportPicture, type ExportedFile } from './export-picture.ts';
import { viewExports } from './view-exports.ts';
import './export.css';

/** It sets the page's own background, so that the screen shows what will be saved. */
function transparencySwitch(loop: PageLoop, store: Store) {
  const wasOn = (store.settings.background ?? loop.built?.scene.background) === 'transparent';
  const before = store.settings.background;
  const other = wasOn ? 'sky' : 'transparent';
  return {
    get: () => wasOn,
    set: (isOn: boolean) => store.set({ background: isOn === wasOn ? before : other }),
  };
}

/** Safari grants the clipboard only during the click, so it is handed a promise of the picture. */
async function copyPng(file: Promise<ExportedFile>): Promise<void> {
  const blob = file.then(({ bytes }) => new Blob([bytes as BlobPart], { type: 'image/png' }));
  const [made, copied] = await Promise.allSettled([
    blob,
    navigator.clipboard.write([new ClipboardItem({ 'image/png': blob })]),
  ]);
  if (made.status === 'rejected') throw made.reason;
  if (copied.status === 'rejected') throw new Error('The browser refused the clipboard. Use Save.');
}

export function openExportDialog(loop: PageLoop, store: Store): void {
  if (document.querySelector('dialog')) return;
  const fields = createExportFields({
    others: viewExports(loop),
    hasPicture: isFramed(loop),
    size: loop.pictureSize,
    denoise: isFramed(loop) && store.settings.look.denoise,
    transparent: isFramed(loop) ? transparencySwitch(loop, store) : undefined,
  });
  const progress = element('progress', { hidden: true, ariaLabel: 'Export progress' });
  const message = element('output');
  const save = element('button', { className: 'primary' }, 'Save');
  const copy = element('button', { type: 'button' }, 'Copy');
  const cancel = element('button', { type: 'button', hidden: true }, 'Cancel');
  const footer = element('footer', {}, message, cancel, copy, save);
  const frame = isFramed(loop) ? new ExportFrame() : undefined;
  const form = element('form', { className: 'export' }, fields.fieldset, progress, footer);
  if (frame) form.prepend(frame.thumbnail);
  const dialog = openDialog('Export', form, frame ? 'beside-picture' : '');
  dialog.addEventListener('close', () => frame?.dispose());

  function followChoices(): void {
    const other = fields.readOther();
    const { format, render } = fields.read();
    // A page that is not served securely has no clipboard.
    const canCopy = 'ClipboardItem' in window && (other ? other.isPng : format === 'png');
    copy.hidden = !canCopy || fields.fieldset.disabled;
    frame?.show(other ? undefined : render);
  }
  form.oninput = form.onchange = followChoices;
  followChoices();

  function setBusy(busy: boolean, pressed: HTMLElement): void {
    fields.fieldset.disabled = save.hidden = busy;
    progress.hidden = cancel.hidden = !busy;
    followChoices();
    (busy ? cancel : pressed).focus();
  }

  function onProgress(fraction: number): void {
    progress.value = fraction;
    message.value = `Rendering: ${Math.floor(100 * fraction)}%`;
  }

  async function create(signal: AbortSignal): Promise<ExportedFile> {
    const sampler = chosenSampler(store.settings, store.settings.sampler);
    const options = { ...optionsOf(store.settings, 'picture'), sampler };
    const request = { ...fields.read(), options, signal, onProgress };
    const file = await (fields.readOther()?.create() ?? exportPicture(loop, request));
    signal.throwIfAborted();
    return file;
  }

  /** `deliver` resolves to what the dialog then says. */
  async function run(
    pressed: HTMLElement,
    failure: string,
    deliver: (file: Promise<ExportedFile>) => Promise<string>,
  ) {
    const abort = new AbortController();
    cancel.onclick = dialog.onclose = () => abort.abort();
    setBusy(true, pressed);
    progress.removeAttribute('value');
    message.value = 'Preparing…';
    try {
      message.value = await deliver(create(abort.signal));
    } catch (error) {
      message.value = abort.signal.aborted ? 'Cancelled.' : `${failure} ${messageOf(error)}`;
    } finally {
      setBusy(false, pressed);
    }
  }

  form.onsubmit = (event) => {
    event.preventDefault();
    return run(save, 'Not saved.', async (file) => {
      const { name, bytes } = await file;
      download(name, bytes);
      return `Saved ${name}`;
    });
  };
  copy.onclick = () =>
    form.reportValidity() && run(copy, 'Not copied.', (file) => copyPng(file).then(() => 'Copied.'));
}
