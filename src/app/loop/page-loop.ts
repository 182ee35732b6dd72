import type { Size } from '../../core/image.ts';
import { changeDetector } from '../../core/same.ts';
import { Engine } from '../../engine/engine.ts';
import type { Session } from '../../engine/session.ts';
import { ContextLostError } from '../../gpu/context.ts';
import type { Look } from '../../scene/options.ts';
import type { Camera } from '../../scene/scene.ts';
import { fitToAspect, framedIn } from '../camera/moves.ts';
import type { Panel } from '../panel/panel.ts';
import { lookOf, type BuiltScene } from '../state/scene-builder.ts';
import { pixelSizeOf } from '../ui/dom.ts';
import { viewNeeds } from '../views/list.ts';
import type { PageServices } from '../views/view.ts';
import { ViewHost } from '../views/view-host.ts';
import { SceneHost } from './scene-host.ts';

const WAITING_FOR_DEVICE =
  'The browser reset the graphics device. Work goes on when it is back. If it does not come back, reload the page.';

/** In degrees: that of a 29 mm lens. A wider one shows a place and not a subject, and widening it more would distort. */
const WIDE_ANGLE = 45;

/** A shorter wait for a shader is not worth a change of picture. */
const SKETCH = { afterMilliseconds: 1000, everyMilliseconds: 40 };

/**
 * Keeps the engine's scene and the view in step with the settings, and gives the view its turns. It sleeps when
 * done, and while the tab is hidden.
 */
export class PageLoop {
  readonly engine: Engine;
  readonly views: ViewHost;
  readonly #page: PageServices;
  readonly #scenes: SceneHost;
  #isStepQueued = false;
  /** The one that the view was made for. An export may open another after a lost context. */
  #session: Session | undefined;

  constructor(page: PageServices, panel: Panel, viewRoot: HTMLElement) {
    this.#page = page;
    this.#scenes = new SceneHost(page, panel);
    this.engine = new Engine(page.canvas, this.#wake);
    this.views = new ViewHost({ ...page, engine: this.engine, wake: this.#wake }, viewRoot, panel);
  }

  start(): void {
    this.#page.store.watch(this.#wake);
    new ResizeObserver(this.#wake).observe(this.#page.canvas);
    document.addEventListener('visibilitychange', this.#wake);
  }

  /** The scene on screen, with its edits. */
  get built(): BuiltScene | undefined {
    return this.#scenes.built;
  }

  /** The element that the picture fills. */
  get pictureFrame(): HTMLElement {
    return this.views.current?.pictureFrame ?? this.#page.canvas;
  }

  /** The element whose shape the camera frames. */
  get subjectFrame(): HTMLElement {
    return this.views.current?.subjectFrame ?? this.pictureFrame;
  }

  get pictureSize(): Size {
    return pixelSizeOf(this.pictureFrame);
  }

  /** Has the device to itself, and the page counts as busy meanwhile. */
  betweenSteps<Result>(job: () => Promise<Result>): Promise<Result> {
    return this.engine.exclusive(() => (this.#wake(), job()));
  }

  /** Loads the scene for a job that needs it in a view that does not. Call it from `engine.exclusive`. */
  async followScene(): Promise<boolean> {
    // First, so that nothing is loaded in vain, and no file is blamed for a fault of the device.
    const session = await this.#followDevice();
    return this.#scenes.follow(async ({ scene, original }, options) => {
      await this.views.follow(session);
      await session.setScene({ ...scene, camera: this.#framed(scene.camera, original.camera) }, options);
      return session.gpuScene.warnings;
    });
  }

  /** For the scene on the device, with its exposure worked out. Call it from `engine.exclusive`. */
  look(settings = this.#page.store.settings): Promise<Look> {
    return this.engine.session!.expose(lookOf(settings, this.built!));
  }

  /** `own` is the scene's camera, so that no move of the user's changes the kind of framing. */
  #framed(camera: Camera, own: Camera): Camera {
    const { pictureFrame, subjectFrame, pictureSize } = this;
    if (subjectFrame === pictureFrame || own.fov >= WIDE_ANGLE)
      return fitToAspect(camera, pictureSize.width / pictureSize.height);
    return framedIn(camera, subjectFrame.getBoundingClientRect(), pictureFrame.getBoundingClientRect());
  }

  /** Something changed: take at least one more step. */
  readonly #wake = (): void => {
    if (this.#isStepQueued) return;
    this.#isStepQueued = true;
    this.#page.canvas.ariaBusy = 'true';
    void this.engine.exclusive(async () => {
      this.#isStepQueued = false;
      const stopSketching = this.#sketchIfSlow();
      if (!document.hidden && (await this.#step().catch((error) => this.#report(error)))) this.#wake();
      stopSketching();
      if (!this.#isStepQueued) this.#page.canvas.ariaBusy = 'false';
    });
  };

  /** One slice of work. Resolves to whether more is left. */
  async #step(): Promise<boolean> {
    const { store } = this.#page;
    const { view } = store.settings;
    if (!viewNeeds(view, 'scene')) await this.views.follow(await this.#followDevice());
    else if (!(await this.followScene())) return true;
    // The user may have gone on to a view that needs a scene, which the next step will load.
    if (this.views.currentName !== view) return true;
    const { settings } = store;
    const look = viewNeeds(view, 'look') ? await this.look(settings) : settings.look;
    const hasMore = (await this.views.current?.step({ ...settings, look })) ?? false;
    this.#warn();
    return hasMore;
  }

  /** While a step waits for a shader, a sketch of the scene follows the camera. Returns what stops it. */
  #sketchIfSlow(): () => void {
    let isWaiting = true;
    const isNews = changeDetector();
    const sketch = async () => {
      const { store, status } = this.#page;
      const gpuScene = this.#session?.gpuScene;
      const { view, scene, camera } = store.settings;
      const hasPicture = !!this.views.current?.picture?.samples;
      if (
        view === 'render' &&
        gpuScene?.device.isCompiling &&
        !hasPicture &&
        isNews(gpuScene.scene, camera)
      ) {
        status.show('Compiling shaders… This is a quick preview.');
        const size = this.pictureSize;
        const moved = scene === this.built?.settings.scene && camera;
        const shown = moved ? this.#framed(moved, this.built!.original.camera) : gpuScene.scene.camera;
        // The step meets any fault of the device too, and reports it.
        await import('./sketch.ts')
          .then(({ drawSketch }) => drawSketch(gpuScene, shown, size))
          .catch(() => {});
      }
      if (isWaiting) timer = setTimeout(sketch, SKETCH.everyMilliseconds);
    };
    let timer = setTimeout(sketch, SKETCH.afterMilliseconds);
    return () => {
      isWaiting = false;
      clearTimeout(timer);
    };
  }

  #warn(): void {
    const ofScene = this.#session?.gpuScene.warnings ?? [];
    const ofView = (this.views.current?.warnings?.() ?? []).filter((own) => !ofScene.includes(own));
    this.#page.notices.hold('view', ofView);
  }

  async #followDevice(): Promise<Session> {
    const { engine } = this;
    if (this.#session && this.#session === engine.session && !engine.isLost) return this.#session;
    const { status, notices } = this.#page;
    this.views.close();
    status.show('Preparing the device…');
    const session = await engine.open();
    await session.calibrateTimer();
    status.showDevice(session.device.name);
    notices.hold('device', []);
    return (this.#session = session);
  }

  #report(error: unknown): void {
    const { status, notices } = this.#page;
    // Whatever is under way can fail in any manner when the context goes.
    if (error instanceof ContextLostError || this.engine.isLost) {
      status.show('Waiting for the graphics device…');
      notices.hold('device', [WAITING_FOR_DEVICE]);
    } else {
      status.show('Stopped');
      notices.error(error);
    }
  }
}
