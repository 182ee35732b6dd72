import { messageOf } from '../../core/errors.ts';
import { element, setText } from './dom.ts';

type Topic = 'device' | 'scene' | 'view' | 'draft';

function createNotice(text: string, role: 'alert' | 'status', onDismiss?: () => void): HTMLElement {
  const dismiss = element('button', { onclick: () => (notice.remove(), onDismiss?.()) }, 'Dismiss');
  const notice = element('div', { className: 'notice', role }, element('span', {}, text), dismiss);
  return notice;
}

/**
 * Messages that lie over the picture. A passing one tells of an event, and goes when the user goes on.
 * A standing one tells of a state, and goes with it.
 */
export class Notices {
  readonly #root: HTMLElement;
  readonly #passing = new Map<string, HTMLElement>();
  readonly #standing = new Map<Topic, { lines: string[]; dismissed: string[]; notice?: HTMLElement }>();

  constructor(root: HTMLElement) {
    this.#root = root;
  }

  error(error: unknown): void {
    this.#add(messageOf(error), 'alert');
  }

  warn(message: string): void {
    this.#add(message, 'status');
  }

  clearPassing(): void {
    for (const notice of this.#passing.values()) notice.remove();
    this.#passing.clear();
  }

  /** All that now holds of `topic`, in one notice, or forty missing textures would bury the picture. */
  hold(topic: Topic, lines: string[]): void {
    const state = this.#standing.get(topic) ?? { lines, dismissed: [] };
    this.#standing.set(topic, state);
    state.lines = lines;
    state.dismissed = state.dismissed.filter((line) => lines.includes(line));
    const text = [...new Set(lines)].filter((line) => !state.dismissed.includes(line)).join('\n');
    if (!text) return state.notice?.remove();
    state.notice ??= createNotice(text, 'status', () => (state.dismissed = state.lines));
    setText(state.notice.firstChild!, text);
    if (!state.notice.isConnected) this.#root.append(state.notice);
  }

  #add(message: string, role: 'alert' | 'status'): void {
    if (this.#passing.get(message)?.isConnected) return;
    this.#passing.set(message, this.#root.appendChild(createNotice(message, role)));
  }
}
