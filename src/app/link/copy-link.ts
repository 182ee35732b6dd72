import type { Store } from '../state/store.ts';
import { openDialog } from '../ui/dialog.ts';
import { element } from '../ui/dom.ts';
import type { Notices } from '../ui/notices.ts';
import { withoutOwnFiles, writeLink } from './format.ts';

const CONFIRM_MILLISECONDS = 2000;
const NO_FILES =
  'A link cannot carry your own files, so this one shows a built-in scene or sky in their place. To pass them on, use Save scene in the settings.';

function showForCopying(url: string): void {
  const field = element('input', { className: 'link', readOnly: true, value: url, ariaLabel: 'Link' });
  openDialog('Copy this link', field);
  field.focus();
  field.select();
}

export function connectCopyLink(button: HTMLElement, store: Store, notices: Notices): void {
  const label = button.textContent;
  button.onclick = async () => {
    if (withoutOwnFiles(store.settings) !== store.settings) notices.warn(NO_FILES);
    const url = writeLink(store.settings).then((fragment) => new URL(fragment, location.href).href);
    try {
      // Handed over as a promise, because Safari allows the write only during the click.
      const text = url.then((href) => new Blob([href], { type: 'text/plain' }));
      await navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
      button.textContent = 'Copied';
      setTimeout(() => (button.textContent = label), CONFIRM_MILLISECONDS);
    } catch {
      // A page served over plain HTTP has no clipboard, and a user may refuse it.
      showForCopying(await url);
    }
  };
}
