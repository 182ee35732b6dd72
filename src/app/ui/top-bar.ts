import type { Actions } from '../shortcuts.ts';
import type { Store } from '../state/store.ts';
import { VIEWS } from '../views/list.ts';
import { byId, element, setPressed } from './dom.ts';

export function connectTopBar(store: Store, actions: Actions): void {
  for (const view of Object.keys(VIEWS)) {
    const button = element('button', { onclick: () => store.set({ view }) }, VIEWS[view].label);
    byId('views').append(button);
    store.watch((settings) => setPressed(button, settings.view === view));
  }
  byId('help').onclick = actions.openHelp;
  byId('open').onclick = actions.openFiles;
  byId('export').onclick = actions.openExport;
  byId('panel-toggle').onclick = actions.togglePanel;
}
