import type { Settings } from './state/settings.ts';
import type { Store } from './state/store.ts';

/** Right and up. */
export const ARROWS: Record<string, [number, number]> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, 1],
  arrowdown: [0, -1],
};

export interface Shortcut {
  /** Values of `KeyboardEvent.key`, in lower case. `ctrl+` goes before one that needs Ctrl or ⌘. */
  keys: string[];
  /** How the help writes the keys, where their names will not do. */
  label?: string;
  description: string;
  /** The heading that the help lists it under. */
  group?: string;
  /** Whether it works just now; otherwise it always does. */
  when?(settings: Settings): boolean;
  run(key: string, event: KeyboardEvent): void;
}

export function takesText(target: EventTarget | null): boolean {
  if (!(target instanceof HTMLElement)) return false;
  return target.isContentEditable || target.matches('textarea, input:not([type=checkbox], [type=color])');
}

function belongsToControl(target: EventTarget | null, key: string): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (takesText(target) || target.closest('dialog')) return true;
  // In a menu, letters look for the choice that starts with them.
  if (target.matches('select')) return key !== 'escape' && !key.startsWith('ctrl+');
  return target.matches('[role=slider], [data-arrow-keys]') && key.startsWith('arrow');
}

export function listenForShortcuts(store: Store, shortcuts: Shortcut[], signal?: AbortSignal): void {
  function onKey(event: KeyboardEvent): void {
    const key = `${event.ctrlKey || event.metaKey ? 'ctrl+' : ''}${event.key.toLowerCase()}`;
    if (event.altKey || belongsToControl(event.target, key)) return;
    const shortcut = shortcuts.find(
      ({ keys, when }) => keys.includes(key) && (when?.(store.settings) ?? true),
    );
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run(key, event);
  }
  // Captured, because lil-gui stops keys from bubbling.
  window.addEventListener('keydown', onKey, { capture: true, signal });
}
