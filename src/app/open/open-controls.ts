import { MODEL_FORMATS } from '../../loaders/formats.ts';
import { IMAGE_FORMATS } from '../../loaders/image-formats.ts';
import { namesOf } from '../../loaders/read-as.ts';
import { openDialog } from '../ui/dialog.ts';
import { byId, element, onPick } from '../ui/dom.ts';
import { droppedFiles, pickedFiles, type Gather } from './dropped-files.ts';

const FORMATS = [
  ['Models', `${namesOf(MODEL_FORMATS)}, with their textures`],
  ['Skies', namesOf(IMAGE_FORMATS)],
  ['Scenes', 'Scene files, and zips of any of these'],
  ['Samplers', 'GLSL, HLSL, WGSL'],
];

const SAMPLER_FILE = /\.(glsl|hlsli?|slang|w[ge]sl)$/i;

function listenForDrops(open: (gather: Gather, files: File[]) => void): void {
  const hint = byId('drop-hint');
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
  // Entering an element comes before leaving the last, so the count is 0 only outside the window.
  let entered = 0;
  const count = (to: number) => (hint.hidden = (entered = Math.max(to, 0)) === 0);
  window.addEventListener('dragenter', (event) => hasFiles(event) && count(entered + 1));
  window.addEventListener('dragleave', (event) => hasFiles(event) && count(entered - 1));
  window.addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault());
  window.addEventListener('drop', (event) => {
    count(0);
    // The GLSL editor takes the files that are dropped on it.
    if (!hasFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    open(droppedFiles(event.dataTransfer!), [...event.dataTransfer!.files]);
  });
}

/** Opens what is dropped anywhere on the page, or picked. Returns the function that shows the Open dialog. */
export function connectOpening(
  openFiles: (gather: Gather) => void,
  openSampler: (file: File) => void,
): () => void {
  let dialog: HTMLDialogElement | undefined;

  function open(gather: Gather, given: File[]): void {
    dialog?.close();
    const sampler = given.find(
      ({ name, webkitRelativePath }) => !webkitRelativePath && SAMPLER_FILE.test(name),
    );
    if (sampler) openSampler(sampler);
    if (!sampler || given.length > 1)
      openFiles(async (options) => (await gather(options)).filter(([path]) => path !== sampler?.name));
  }

  const [files, folder] = ['pick-files', 'pick-folder'].map((id) =>
    onPick(byId(id), (picked) => open(pickedFiles(picked), picked)),
  );
  listenForDrops(open);

  return () => {
    if (document.querySelector('dialog')) return;
    const rows = FORMATS.flatMap(([kind, names]) => [element('dt', {}, kind), element('dd', {}, names)]);
    const content = element(
      'div',
      { className: 'stack' },
      element('dl', {}, ...rows),
      element('p', {}, 'Choose them here, or drop them anywhere on the page. They never leave your device.'),
      element(
        'footer',
        {},
        element('button', { onclick: () => folder.click() }, 'Choose a folder'),
        element(
          'button',
          { className: 'primary', autofocus: true, onclick: () => files.click() },
          'Choose files',
        ),
      ),
    );
    dialog = openDialog('Open your own files', content);
  };
}
