import type { CameraHandle } from './camera/gestures.ts';
import { orbit, pan, zoom } from './camera/moves.ts';
import type { Store } from './state/store.ts';
import { VIEWS } from './views/list.ts';

const ORBIT_STEP_RADIANS = Math.PI / 24;
const PAN_STEP_HEIGHTS = 0.05;
const ZOOM_STEP = 1.15;

/** Right and up. */
const ARROWS: Record<string, [number, number]> = {
  arrowleft: [-1, 0],
  arrowright: [1, 0],
  arrowup: [0, 1],
  arrowdown: [0, -1],
};

/** What buttons and keys can ask for, besides a change of settings. */
export interface Actions extends Pick<CameraHandle, 'moveCamera'> {
  openExport(): void;
  openHelp(): void;
  togglePanel(): void;
}

export interface Shortcut {
  /** Values of `KeyboardEvent.key`, in lower case. */
  keys: string[];
  /** How the help writes the keys, where their names will not do. */
  label?: string;
  description: string;
  /** The one view that it works in; otherwise all. */
  view?: string;
  run(key: string, event: KeyboardEvent): void;
}

/** Every key that the page answers to. The help dialog lists this table. */
export function shortcutTable(store: Store, actions: Actions): Shortcut[] {
  return [
    {
      keys: ['s'],
      view: 'render',
      description: 'Render: swap Heitz and caps',
      run: () => store.set({ sampler: store.settings.sampler === 'caps' ? 'heitz' : 'caps' }),
    },
    {
      keys: ['s'],
      view: 'compare',
      description: 'Compare: swap A and B',
      run: () => store.set({ pair: { a: store.settings.pair.b, b: store.settings.pair.a } }),
    },
    ...Object.entries(VIEWS).map(([view, { key, label }]) => ({
      keys: [key],
      description: `${label} view`,
      run: () => store.set({ view }),
    })),
    {
      keys: Object.keys(ARROWS),
      label: '← → ↑ ↓',
      description: 'Orbit; with Shift, pan',
      run(key, { shiftKey }) {
        const [move, step] = shiftKey ? [pan, PAN_STEP_HEIGHTS] : [orbit, ORBIT_STEP_RADIANS];
        const [right, up] = ARROWS[key];
        actions.moveCamera((camera) => move(camera, right * step, up * step));
      },
    },
    {
      keys: ['+', '=', '-'],
      label: '+ −',
      description: 'Zoom',
      run: (key) => actions.moveCamera((camera) => zoom(camera, key === '-' ? ZOOM_STEP : 1 / ZOOM_STEP)),
    },
    { keys: ['f'], description: 'Reset the camera', run: () => store.set({ camera: null }) },
    { keys: ['p'], description: 'Pause or resume', run: () => store.set({ paused: !store.settings.paused }) },
    { keys: ['e'], description: 'Export', run: actions.openExport },
    { keys: ['h'], description: 'Hide or show the settings', run: actions.togglePanel },
    { keys: ['?'], description: 'This list', run: actions.openHelp },
  ];
}

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement)) return false;
  if (target.isContentEditable || target.closest('dialog, textarea, input:not([type=checkbox])')) return true;
  return target.matches('select, [role=slider], [data-arrow-keys]') && key.startsWith('Arrow');
}

export function listenForShortcuts(store: Store, shortcuts: Shortcut[]): void {
  function onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
    const key = event.key.toLowerCase();
    const current = store.settings.view;
    const shortcut = shortcuts.find(({ keys, view = current }) => keys.includes(key) && view === current);
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run(key, event);
  }
  // Captured, because lil-gui stops keys from bubbling, and its menus keep the focus after a choice.
  window.addEventListener('keydown', onKey, { capture: true });
}
