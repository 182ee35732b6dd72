import { element } from './dom.ts';

/** Opens a modal dialog, which leaves the page when it closes. */
export function openDialog(title: string, content: HTMLElement, className = ''): HTMLDialogElement {
  const close = element('button', { onclick: () => dialog.close() }, 'Close');
  const header = element('header', {}, element('h2', {}, title), close);
  const dialog = element('dialog', { ariaLabel: title, className }, header, content);
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
