import { messageOf } from '../../core/errors.ts';
import { optionsOf } from '../../scene/options.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import { chosenSampler } from '../state/sampler-choice.ts';
import type { Store } from '../state/store.ts';
import { openDialog } from '../ui/dialog.ts';
import { element } from '../ui/dom.ts';
import { download } from '../ui/download.ts';
import { createExportFields } from './export-form.ts';
import { exportPicture } from './export-picture.ts';
import { viewExports } from './view-exports.ts';
import './export.css';

export function openExportDialog(loop: PageLoop, store: Store): void {
  if (document.querySelector('dialog')) return;
  const onScreen = (loop.views.current?.pictures?.() ?? []).map(({ settings }) => settings.sampler);
  const fields = createExportFields({
    others: viewExports(loop),
    samplers:
      onScreen.length > 0 ? [...new Set(onScreen)] : [chosenSampler(store.settings, store.settings.sampler)],
    hasPicture: onScreen.length > 0,
    size: loop.pictureSize,
    maxSide: loop.engine.session?.device.maxSize ?? Infinity,
  });
  const progress = element('progress', { hidden: true, ariaLabel: 'Export progress' });
  const message = element('output');
  const save = element('button', { className: 'primary' }, 'Save');
  const cancel = element('button', { type: 'button', hidden: true }, 'Cancel');
  const footer = element('footer', {}, message, cancel, save);
  const form = element('form', { className: 'export' }, fields.fieldset, progress, footer);
  const dialog = openDialog('Export', form);

  function setBusy(busy: boolean): void {
    fields.fieldset.disabled = save.hidden = busy;
    progress.hidden = cancel.hidden = !busy;
    (busy ? cancel : save).focus();
  }

  function onProgress(fraction: number): void {
    progress.value = fraction;
    message.value = `Rendering: ${Math.floor(100 * fraction)}%`;
  }

  form.onsubmit = async (event) => {
    event.preventDefault();
    const abort = new AbortController();
    cancel.onclick = dialog.onclose = () => abort.abort();
    const { sampler, ...chosen } = fields.read();
    const options = { ...optionsOf(store.settings, 'picture'), sampler };
    const request = { ...chosen, options, look: store.settings.look, signal: abort.signal, onProgress };
    setBusy(true);
    const other = fields.readOther();
    progress.removeAttribute('value');
    message.value = 'Preparing…';
    try {
      const { name, bytes } = await (other ? other.create() : exportPicture(loop, request));
      abort.signal.throwIfAborted();
      download(name, bytes);
      message.value = `Saved ${name}`;
    } catch (error) {
      message.value = abort.signal.aborted ? 'Cancelled.' : `Not saved. ${messageOf(error)}`;
    } finally {
      setBusy(false);
    }
  };
}
