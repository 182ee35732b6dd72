import { painted } from '../../core/canvas.ts';
import type { Size } from '../../core/image.ts';
import { changeDetector } from '../../core/same.ts';
import { Picture, REPAINT_MILLISECONDS } from '../../engine/picture.ts';
import { scaleSize } from '../../engine/resolution.ts';
import { STAGE_SAMPLES } from '../../engine/stages.ts';
import { listenForGestures } from '../camera/gestures.ts';
import { cameraHandle } from '../camera/handle.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import type { Store } from '../state/store.ts';
import { byId, element } from '../ui/dom.ts';
import { newRenderOf, pictureOptionsOf } from './export-picture.ts';

/** In pixels. About the width of the preview's column in the dialog. */
const LONGEST_SIDE = 360;

/** What will be saved: a copy of the picture on screen, or a small new render in which the camera can be moved. */
export class ExportPreview {
  readonly #canvas = element('canvas', { role: 'img', ariaLabel: 'What will be saved' });
  readonly #hint = element('figcaption', { className: 'muted' }, 'Drag and zoom here to move the camera.');
  readonly element = element(
    'figure',
    { className: 'export-preview' },
    element('div', {}, this.#canvas),
    this.#hint,
  );
  /** In stops, as of the last step. */
  exposure = 0;
  usesCache = false;
  readonly #loop: PageLoop;
  readonly #store: Store;
  readonly #onStep: () => void;
  readonly #isNew = changeDetector();
  #subject: Size | 'screen' | undefined;
  #picture: Picture | undefined;
  #hasMore = false;
  #isDisposed = false;

  constructor(loop: PageLoop, store: Store, onStep: () => void) {
    this.#loop = loop;
    this.#store = store;
    this.#onStep = onStep;
    listenForGestures(
      this.#canvas,
      cameraHandle(loop, store, () => this.#canvas),
    );
    void this.#run();
  }

  show(subject: Size | 'screen' | undefined): void {
    this.element.hidden = !subject;
    this.element.classList.toggle('movable', subject !== 'screen');
    // A size may be half typed.
    if (typeof subject !== 'object' || (subject.width >= 1 && subject.height >= 1)) this.#subject = subject;
  }

  dispose(): void {
    this.#isDisposed = true;
  }

  async #run(): Promise<void> {
    const { engine } = this.#loop;
    while (!this.#isDisposed) {
      // The page's own steps, or Save, meet any fault too, and report it.
      await engine.exclusive(() => this.#step()).catch(() => (this.#hasMore = false));
      this.#onStep();
      await new Promise((wake) => setTimeout(wake, this.#hasMore ? 0 : REPAINT_MILLISECONDS / 3));
    }
    await engine.exclusive(async () => this.#picture?.dispose());
  }

  async #step(): Promise<void> {
    const [loop, subject] = [this.#loop, this.#subject];
    const { settings } = this.#store;
    if (!this.#isNew(subject, settings, loop.views.current?.picture?.samples) && !this.#hasMore) return;
    this.#hasMore = false;
    if (!subject) return;
    const shape = subject === 'screen' ? loop.pictureSize : subject;
    const { scene, look } = await newRenderOf(loop, shape);
    const size = scaleSize(shape, LONGEST_SIDE / Math.max(shape.width, shape.height));
    [this.exposure, this.usesCache] = [look.exposure, !!scene.cache];
    this.#canvas.style.setProperty('--aspect', String(size.width / size.height));
    if (subject === 'screen') return this.#copyScreen(size);
    const wanted = { ...pictureOptionsOf(settings), ...look, ...size, scene, sizing: 'previewed' as const };
    this.#picture ??= new Picture(loop.engine, wanted, async (frame) => {
      if (frame.samples > 0) painted(this.#canvas, await frame.displayed());
    });
    this.#picture.configure(wanted);
    this.#hasMore = await this.#picture.step({ samples: STAGE_SAMPLES });
  }

  #copyScreen({ width, height }: Size): void {
    // Its last frame is painted over, so it must be traced again.
    this.#picture?.dispose();
    const context = Object.assign(this.#canvas, { width, height }).getContext('2d')!;
    context.drawImage(byId<HTMLCanvasElement>('canvas'), 0, 0, width, height);
  }
}
