import type { Actions } from '../shortcuts.ts';
import type { Store } from '../state/store.ts';
import { VIEWS } from '../views/list.ts';
import { byId, choiceButtons } from './dom.ts';

export function connectTopBar(store: Store, actions: Actions): void {
  const views = choiceButtons(VIEWS, (view) => store.set({ view }));
  byId('views').append(...views.buttons);
  store.watch(({ view }) => views.show(view));
  byId('help').onclick = actions.openHelp;
  byId('open').onclick = actions.openFiles;
  byId('export').onclick = actions.openExport;
  byId('panel-toggle').onclick = actions.togglePanel;
}
