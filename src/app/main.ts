import { listenForGestures, type CameraHandle } from './camera/gestures.ts';
import { surfacePicker } from './camera/surface-picker.ts';
import { editorLauncher } from './editor/launcher.ts';
import { PageLoop } from './loop/page-loop.ts';
import { sceneExport } from './export/view-exports.ts';
import { AddressBar } from './link/address-bar.ts';
import { connectCopyLink } from './link/copy-link.ts';
import { askToRunGlsl } from './link/glsl-consent.ts';
import { connectOpening } from './open/open-controls.ts';
import { Panel } from './panel/panel.ts';
import { onEditRequest } from './panel/sampler-control.ts';
import { listenForShortcuts } from './keys.ts';
import { shortcutTable, type Actions } from './shortcuts.ts';
import { OpenedFiles } from './state/opened-files.ts';
import { firstSettings } from './state/settings.ts';
import { Store } from './state/store.ts';
import { byId } from './ui/dom.ts';
import { download } from './ui/download.ts';
import { openHelp } from './ui/help.ts';
import { Loading } from './ui/loading.ts';
import { Notices } from './ui/notices.ts';
import { StatusBar } from './ui/status-bar.ts';
import { connectTopBar } from './ui/top-bar.ts';

const NOTHING_IN_THE_MIDDLE = 'No surface is in the middle of the picture. Shift and the arrow keys pan.';

const store = new Store(firstSettings());
const canvas = byId<HTMLCanvasElement>('canvas');
const notices = new Notices(byId('notices'));
const loading = new Loading();
const page = { store, canvas, notices, loading, status: new StatusBar(store), opened: new OpenedFiles() };
const report = (error: unknown) => notices.error(error);
const panel = new Panel(byId('panel'), byId('panel-toggle'), page, () => void downloadScene().catch(report));
const loop = new PageLoop(page, panel, byId('view'));
const addressBar = new AddressBar(store, notices, (offer) => askToRunGlsl(loop, offer));
// Ahead of the first step, so that no time goes into a scene that the link replaces.
void loop.engine.exclusive(() => addressBar.open('The default scene is shown instead.'));
loop.start();
const openEditor = editorLauncher(loop, store);

const camera: CameraHandle = {
  moveCamera(move) {
    const { built } = loop;
    // While another scene loads, the camera on screen is not the one that the settings are about.
    if (built?.settings.scene !== store.settings.scene) return;
    store.set({ camera: move(store.settings.camera ?? built.original.camera) });
  },
  fieldOfViewPixels() {
    const { clientWidth, clientHeight } = loop.pictureFrame;
    return Math.min(clientWidth / (loop.built?.scene.camera.aspect ?? 1), clientHeight);
  },
};

const picker = surfacePicker(loop, store, panel, camera);

function pickAt(x: number, y: number, onMiss?: () => void): void {
  notices.clear('picking');
  picker(canvas, x, y, onMiss).catch(report);
}

async function downloadScene(): Promise<void> {
  const { name, bytes } = await sceneExport(loop).create();
  download(name, bytes);
}

function openSampler(file: File): void {
  const choose = () => store.set({ view: 'render', sampler: 'custom' });
  openEditor({ onlyIfNew: false, choose }, file).catch(report);
}

function testDevice(): void {
  import('./device-dialog.ts').then(({ openDeviceTest }) => openDeviceTest(loop.engine)).catch(report);
}

const actions: Actions = {
  openFiles: connectOpening(page, openSampler),
  pickSurface: () => pickAt(0.5, 0.5, () => notices.warn(NOTHING_IN_THE_MIDDLE, 'picking')),
  isLoading: () => loading.isShown,
  cancelLoading: () => loading.cancel(),
  moveCamera: camera.moveCamera,
  togglePanel: () => panel.toggle(),
  openHelp: () => openHelp(shortcuts, testDevice),
  openExport() {
    import('./export/export-dialog.ts')
      .then(({ openExportDialog }) => openExportDialog(loop, store))
      .catch(report);
  },
};
const shortcuts = shortcutTable(store, actions);

connectTopBar(store, actions);
connectCopyLink(byId('copy-link'), store, notices);
onEditRequest(byId('panel'), (request) => void openEditor(request).catch(report));
listenForShortcuts(store, shortcuts);
listenForGestures(canvas, camera, pickAt);
