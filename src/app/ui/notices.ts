import { messageOf } from '../../core/errors.ts';
import { element } from './dom.ts';

/** What a notice is about, where later events can make it stale. */
type Topic = 'device' | 'opening' | 'scene' | 'picking' | 'view';

/** Messages that lie over the picture until they are dismissed. */
export class Notices {
  readonly #root: HTMLElement;

  constructor(root: HTMLElement) {
    this.#root = root;
  }

  error(error: unknown, topic?: Topic): void {
    this.#add(messageOf(error), 'alert', topic);
  }

  warn(message: string, topic?: Topic): void {
    this.#add(message, 'status', topic);
  }

  clear(topic: Topic): void {
    for (const notice of this.#root.querySelectorAll(`[data-topic=${topic}]`)) notice.remove();
  }

  #add(message: string, role: 'alert' | 'status', topic?: Topic): void {
    const shown = [...this.#root.querySelectorAll('span')];
    if (shown.some((text) => text.textContent === message)) return;
    const dismiss = element('button', { onclick: () => notice.remove() }, 'Dismiss');
    const notice = element('div', { className: 'notice' }, element('span', {}, message), dismiss);
    notice.setAttribute('role', role);
    if (topic) notice.dataset.topic = topic;
    this.#root.append(notice);
  }
}
