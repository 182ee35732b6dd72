import { changeDetector } from '../core/same.ts';
import { listenForGestures } from './camera/gestures.ts';
import { cameraHandle } from './camera/handle.ts';
import { surfacePicker } from './camera/surface-picker.ts';
import { editorLauncher } from './editor/launcher.ts';
import { PageLoop } from './loop/page-loop.ts';
import { sceneExport } from './export/view-exports.ts';
import { AddressBar } from './link/address-bar.ts';
import { connectCopyLink } from './link/copy-link.ts';
import { askToRunGlsl } from './link/glsl-consent.ts';
import { connectOpening } from './open/open-controls.ts';
import type { Opener } from './open/opener.ts';
import { Panel } from './panel/panel.ts';
import { onEditRequest } from './panel/sampler-control.ts';
import { listenForShortcuts } from './keys.ts';
import { shortcutTable, type Actions } from './shortcuts.ts';
import { chooseScene } from './state/kept-edits.ts';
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
import { connectUndo } from './undo.ts';

const NOTHING_IN_THE_MIDDLE = 'No surface is in the middle of the picture. Shift and the arrow keys pan.';

const store = new Store(firstSettings());
const canvas = byId<HTMLCanvasElement>('canvas');
const notices = new Notices(byId('notices'));
const loading = new Loading();
const page = { store, canvas, notices, loading, status: new StatusBar(store), opened: new OpenedFiles() };
const report = (error: unknown) => notices.error(error);
const panel = new Panel(byId('panel'), byId('panel-toggle'), page, {
  saveScene: () => void downloadScene().catch(report),
  openScene,
});
const loop = new PageLoop(page, panel, byId('view'));
const addressBar = new AddressBar(store, notices, (offer) => askToRunGlsl(loop, notices, offer));
// Ahead of the first step, so that no time goes into a scene that the link replaces.
void loop.engine.exclusive(() => addressBar.open(true));
loop.start();
const openEditor = editorLauncher(loop, page);

const camera = cameraHandle(loop, store, () => loop.subjectFrame);
const picker = surfacePicker(loop, store, panel, camera);

function pickAt(x: number, y: number, onMiss?: () => void): void {
  notices.clearPassing();
  picker(canvas, x, y, onMiss).catch(report);
}

async function downloadScene(): Promise<void> {
  const { name, bytes } = await sceneExport(loop).create();
  download(name, bytes);
}

let opener: Opener | undefined;

function withOpener(use: (opener: Opener) => Promise<void>): void {
  const arrival = import('./open/opener.ts');
  // On a slow network, a dropped file would seem to be ignored. A failure is reported below.
  if (!opener) loop.betweenSteps(() => page.status.during('Loading the scene…', arrival)).catch(() => {});
  arrival.then(({ Opener }) => use((opener ??= new Opener(page, loop)))).catch(report);
}

function openScene(id: string): void {
  const file = page.opened.get<'scene'>(id);
  if (file) return withOpener((own) => own.choose(file));
  store.set(chooseScene(id, store.settings, page.opened));
}

function openSampler(file: File): void {
  const choose = () => store.set({ view: 'render', sampler: 'custom' });
  openEditor({ onlyIfNew: false, choose }, file).catch(report);
}

function testDevice(): void {
  import('./device-dialog.ts').then(({ openDeviceTest }) => openDeviceTest(loop.engine)).catch(report);
}

const actions: Actions = {
  openFiles: connectOpening((gather) => withOpener((own) => own.open(gather)), openSampler),
  pickSurface() {
    const [frame, whole] = [loop.subjectFrame, canvas].map((node) => node.getBoundingClientRect());
    const [x, y] = [frame.x + frame.width / 2 - whole.x, frame.y + frame.height / 2 - whole.y];
    pickAt(x / whole.width, y / whole.height, () => notices.warn(NOTHING_IN_THE_MIDDLE));
  },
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

// A move of the camera does not count, since an error may come in the middle of a drag.
const hasGoneOn = changeDetector();
store.watch((settings) => hasGoneOn({ ...settings, camera: null }) && notices.clearPassing());
connectUndo(store);
connectTopBar(store, actions);
connectCopyLink(byId('copy-link'), store, notices);
onEditRequest(byId('panel'), (request) => void openEditor(request).catch(report));
listenForShortcuts(store, shortcuts);
listenForGestures(canvas, camera, pickAt);
