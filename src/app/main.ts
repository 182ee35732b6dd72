import { listenForGestures, type CameraHandle } from './camera/gestures.ts';
import { editorLauncher } from './editor/launcher.ts';
import { Engine } from './engine/engine.ts';
import { Stage } from './engine/stage.ts';
import { AddressBar } from './link/address-bar.ts';
import { connectCopyLink } from './link/copy-link.ts';
import { askToRunGlsl } from './link/glsl-consent.ts';
import { Panel } from './panel/panel.ts';
import { onEditRequest } from './panel/sampler-control.ts';
import { listenForShortcuts, shortcutTable, type Actions } from './shortcuts.ts';
import { defaultSettings } from './state/settings.ts';
import { Store } from './state/store.ts';
import { byId } from './ui/dom.ts';
import { openHelp } from './ui/help.ts';
import { Notices } from './ui/notices.ts';
import { StatusBar } from './ui/status-bar.ts';
import { connectTopBar } from './ui/top-bar.ts';

const store = new Store(defaultSettings());
const stage = new Stage(byId<HTMLCanvasElement>('canvas'));
const notices = new Notices(byId('notices'));
const status = new StatusBar(store);
const panel = new Panel(byId('panel'), byId('panel-toggle'), store);
const engine = new Engine({ store, stage, notices, status }, panel, byId('view'));
const addressBar = new AddressBar(store, notices, (offer) => askToRunGlsl(engine, offer));
// Ahead of the first step, so that no time goes into a scene that the link replaces.
void engine.loop.exclusive(() => addressBar.open('The default scene is shown instead.'));
engine.start();
const openEditor = editorLauncher(engine, store);

const camera: CameraHandle = {
  moveCamera(move) {
    const { built } = engine;
    // While another scene loads, the camera on screen is not the one that the settings are about.
    if (built?.settings.scene !== store.settings.scene) return;
    store.set({ camera: move(store.settings.camera ?? built.original.camera) });
  },
  fieldOfViewPixels: () => Math.min(engine.pictureFrame.clientWidth, engine.pictureFrame.clientHeight),
};

const actions: Actions = {
  moveCamera: camera.moveCamera,
  togglePanel: () => panel.toggle(),
  openHelp: () => openHelp(shortcuts),
  openExport() {
    import('./export/export-dialog.ts')
      .then(({ openExportDialog }) => openExportDialog(engine, store))
      .catch((error) => notices.error(error));
  },
};
const shortcuts = shortcutTable(store, actions);

connectTopBar(store, actions);
connectCopyLink(byId('copy-link'), store);
onEditRequest(byId('panel'), (request) => void openEditor(request).catch((error) => notices.error(error)));
listenForShortcuts(store, shortcuts);
listenForGestures(stage.canvas, camera);
