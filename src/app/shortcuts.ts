import type { CameraHandle } from './camera/gestures.ts';
import { orbit, pan, zoom } from './camera/moves.ts';
import { ARROWS, type Shortcut } from './keys.ts';
import type { Store } from './state/store.ts';
import { isInspecting, type Settings } from './state/settings.ts';
import { PICTURES, type Layout, type Picture } from './views/compare/settings.ts';
import { viewNeeds, VIEWS } from './views/list.ts';

const ORBIT_STEP_RADIANS = Math.PI / 24;
const PAN_STEP_HEIGHTS = 0.05;
const ZOOM_STEP = 1.15;

/** What buttons and keys can ask for, besides a change of settings. */
export interface Actions extends Pick<CameraHandle, 'moveCamera'> {
  openFiles(): void;
  /** At the middle of the picture. */
  pickSurface(): void;
  isLoading(): boolean;
  cancelLoading(): void;
  openExport(): void;
  openHelp(): void;
  togglePanel(): void;
}

const isComparing = ({ view }: Settings) => view === 'compare';

/** Where no picture shows, the arrows are left to scroll. */
const movesCamera = (settings: Settings) => viewNeeds(settings.view, 'look') && !isInspecting(settings);

function compareShortcuts(store: Store): Shortcut[] {
  const nextLayout: Record<Layout, Layout> = { side: 'wipe', wipe: 'flip', flip: 'side' };
  const pictures = Object.keys(PICTURES) as Picture[];
  return [
    {
      keys: ['s'],
      description: 'Swap A and B',
      run: () => store.set({ pair: { a: store.settings.pair.b, b: store.settings.pair.a } }),
    },
    {
      keys: pictures.map((_, index) => String(index + 1)),
      description: 'Flip to A, B, the difference or the reference',
      run: (key) => store.setIn('compare', { layout: 'flip', picture: pictures[Number(key) - 1] }),
    },
    {
      keys: ['l'],
      description: 'Next layout',
      run: () => store.setIn('compare', { layout: nextLayout[store.settings.compare.layout] }),
    },
    {
      keys: ['i'],
      description: 'Inspect pixels with the camera’s controls, or stop',
      run: () => store.setIn('compare', { tool: isInspecting(store.settings) ? 'camera' : 'pixels' }),
    },
  ];
}

function cameraShortcuts(store: Store, actions: Actions): Shortcut[] {
  return [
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
  ];
}

function renderShortcuts(store: Store, actions: Actions): Shortcut[] {
  return [
    {
      keys: ['s'],
      description: 'Swap Heitz and caps',
      run: () => store.set({ sampler: store.settings.sampler === 'caps' ? 'heitz' : 'caps' }),
    },
    {
      keys: ['d'],
      description: 'Denoise, or stop',
      run: () => store.setIn('look', { denoise: !store.settings.look.denoise }),
    },
    { keys: ['m'], description: 'Pick the surface in the middle', run: actions.pickSurface },
  ];
}

function pageShortcuts(store: Store, actions: Actions): Shortcut[] {
  return [
    { keys: ['o'], description: 'Open a model, sky or scene', run: actions.openFiles },
    {
      keys: ['escape'],
      label: 'Esc',
      when: actions.isLoading,
      description: 'Cancel loading',
      run: actions.cancelLoading,
    },
    {
      keys: ['ctrl+z'],
      label: 'Ctrl+Z',
      description: 'Undo; with Shift, redo',
      run: (_, { shiftKey }) => (shiftKey ? store.redo() : store.undo()),
    },
    { keys: ['ctrl+y'], label: 'Ctrl+Y', description: 'Redo', run: () => store.redo() },
    { keys: ['p'], description: 'Pause or resume', run: () => store.set({ paused: !store.settings.paused }) },
    { keys: ['e'], description: 'Export', run: actions.openExport },
    { keys: ['h'], description: 'Hide or show the settings', run: actions.togglePanel },
    { keys: ['?'], description: 'This list', run: actions.openHelp },
  ];
}

/** Every key that the page answers to. The help dialog lists this table. */
export function shortcutTable(store: Store, actions: Actions): Shortcut[] {
  const under = (group: string, shortcuts: Shortcut[], when?: Shortcut['when']) =>
    shortcuts.map((shortcut) => ({ group, when, ...shortcut }));
  const views = Object.entries(VIEWS).map(([view, { key, label }]) => ({
    keys: [key],
    description: label,
    run: () => store.set({ view }),
  }));
  return [
    ...under('Camera', cameraShortcuts(store, actions), movesCamera),
    ...under('In Render', renderShortcuts(store, actions), ({ view }) => view === 'render'),
    ...under('In Compare', compareShortcuts(store), isComparing),
    ...under('Views', views),
    ...under('Anywhere', pageShortcuts(store, actions)),
  ];
}
