import { messageOf } from '../../core/errors.ts';
import { formatSize } from '../../core/format.ts';
import type { Picture } from '../../engine/picture.ts';
import { isLinear } from '../../export/formats.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import type { Settings } from '../state/settings.ts';
import type { Store } from '../state/store.ts';
import { openDialog } from '../ui/dialog.ts';
import { element, setText } from '../ui/dom.ts';
import { download } from '../ui/download.ts';
import { createExportFields } from './export-form.ts';
import { exportPicture, pictureOptionsOf, type ExportedFile } from './export-picture.ts';
import { ExportPreview } from './export-preview.ts';
import { viewExports } from './view-exports.ts';
import './export.css';

/** It sets the page's own background, so that the screen shows what will be saved. */
function transparencySwitch(loop: PageLoop, store: Store) {
  const isClear = ({ background }: Settings) =>
    (background ?? loop.built?.original.background) === 'transparent';
  function lastOpaque(): string | null {
    const before = store.past.findLast((own) => own.scene === store.settings.scene && !isClear(own));
    return before ? before.background : isClear({ ...store.settings, background: null }) ? 'sky' : null;
  }
  return {
    get: () => isClear(store.settings),
    set: (isOn: boolean) => store.set({ background: isOn ? 'transparent' : lastOpaque() }),
  };
}

function describeShown({ samples, state }: Picture): string {
  if (state.isPreview) return 'The picture on screen is only a preview yet.';
  const size = `${formatSize(state.shownSize)}, ${samples} ${samples === 1 ? 'sample' : 'samples'}/px`;
  return state.isSharpening
    ? `${size}. That is less than the screen, since it is still sharpening.`
    : `${size}.`;
}

const describeExposure = (stops: number) =>
  `To see it as on screen, set your viewer’s exposure to ${Number(stops.toFixed(2))} stops.`;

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
  const shown = loop.views.current?.picture;
  const fields = createExportFields({
    others: viewExports(loop),
    // No view is open while the first scene loads, or the context is away.
    prefersView: !!loop.views.current && !shown,
    hasPicture: !!shown,
    isPictureWhole: !!shown?.samples && !shown.state.isPreview && !shown.state.isSharpening,
    size: loop.pictureSize,
    denoise: !!shown && store.settings.look.denoise,
    hasVariants: !!loop.built?.scene.variants,
    transparent: shown && transparencySwitch(loop, store),
  });
  const facts = element('p', { className: 'export-facts muted' });
  const progress = element('progress', { ariaLabel: 'Export progress' });
  const message = element('output');
  const save = element('button', { className: 'primary' }, 'Save');
  const copy = element('button', { type: 'button' }, 'Copy');
  const cancel = element('button', { type: 'button', hidden: true }, 'Cancel');
  const footer = element('footer', {}, message, cancel, copy, save);
  const preview = new ExportPreview(loop, store, showFacts);
  const form = element(
    'form',
    { className: 'export' },
    preview.element,
    element('div', {}, fields.fieldset, facts),
    progress,
    footer,
  );
  const dialog = openDialog('Export', form);
  dialog.addEventListener('close', () => preview.dispose());

  function showFacts(): void {
    const { format, render } = fields.read();
    const picture = !render && loop.views.current?.picture;
    const lines = [
      picture && picture.samples > 0 && describeShown(picture),
      preview.usesCache && 'It uses the light cache.',
      isLinear(format) && describeExposure(preview.exposure),
    ];
    setText(facts, fields.readOther() ? '' : lines.filter(Boolean).join(' '));
  }

  function followChoices(): void {
    const other = fields.readOther();
    const { format, render, set } = fields.read();
    // A page that is not served securely has no clipboard.
    copy.hidden = !('ClipboardItem' in window && (other ? other.isPng : format === 'png' && !set));
    preview.show(other ? undefined : render ? { width: render.width, height: render.height } : 'screen');
    showFacts();
  }
  form.oninput = form.onchange = followChoices;
  followChoices();

  /** No button moves or loses the focus, so a second click or Enter falls on the same one, and does nothing. */
  function setBusy(busy: boolean): void {
    if (!busy && document.activeElement === cancel) save.focus();
    fields.fieldset.disabled = preview.element.inert = busy;
    form.ariaBusy = save.ariaDisabled = copy.ariaDisabled = String(busy);
    cancel.hidden = !busy;
  }
  // The first click of two may have finished already.
  footer.addEventListener('click', (event) => event.detail > 1 && event.preventDefault(), true);

  function onProgress(fraction: number): void {
    progress.value = fraction;
    message.value = `Rendering: ${Math.floor(100 * fraction)}%`;
  }

  async function create(signal: AbortSignal): Promise<ExportedFile> {
    const request = { ...fields.read(), options: pictureOptionsOf(store.settings), signal, onProgress };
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
    if (fields.fieldset.disabled) return;
    pressed.focus();
    const abort = new AbortController();
    cancel.onclick = dialog.onclose = () => abort.abort();
    setBusy(true);
    progress.removeAttribute('value');
    message.value = 'Preparing…';
    try {
      message.value = await deliver(create(abort.signal));
    } catch (error) {
      message.value = abort.signal.aborted ? 'Cancelled.' : `${failure} ${messageOf(error)}`;
    } finally {
      setBusy(false);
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
  copy.onclick = ({ defaultPrevented }) =>
    !defaultPrevented &&
    form.reportValidity() &&
    run(copy, 'Not copied.', (file) => copyPng(file).then(() => 'Copied.'));
}
