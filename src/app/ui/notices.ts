import { messageOf } from '../../core/errors.ts';
import { element } from './dom.ts';

/** Messages that lie over the picture until they are dismissed. */
export class Notices {
  readonly #root: HTMLElement;

  constructor(root: HTMLElement) {
    this.#root = root;
  }

  error(error: unknown): void {
    this.#add(messageOf(error), 'alert');
  }

  warn(message: string): void {
    this.#add(message, 'status');
  }

  #add(message: string, role: 'alert' | 'status'): void {
    const shown = [...this.#root.querySelectorAll('span')];
    if (shown.some((text) => text.textContent === message)) return;
    const dismiss = element('button', { onclick: () => notice.remove() }, 'Dismiss');
    const notice = element('div', { className: 'notice' }, element('span', {}, message), dismiss);
    notice.setAttribute('role', role);
    this.#root.append(notice);
  }
}
