import type { Panel } from '../panel/panel.ts';
import type { BuiltScene } from '../state/scene-builder.ts';
import { viewNeeds } from '../state/view-needs.ts';
import type { PageServices } from '../views/view.ts';
import { ViewHost } from '../views/view-host.ts';
import type { Size } from './resolution.ts';
import { SceneHost } from './scene-host.ts';
import { Session } from './session.ts';
import { WorkLoop } from './work-loop.ts';

/** Keeps the session, the scene and the view in step with the settings, and gives the view its turns. */
export class Engine {
  readonly loop: WorkLoop;
  readonly views: ViewHost;
  readonly #page: PageServices;
  readonly #scenes: SceneHost;
  #session?: Session;
  #contextLost = false;

  constructor(page: PageServices, panel: Panel, viewRoot: HTMLElement) {
    this.#page = page;
    this.#scenes = new SceneHost(page, panel);
    this.loop = new WorkLoop({
      step: () => this.#step(),
      onBusy: (busy) => page.stage.canvas.setAttribute('aria-busy', String(busy)),
      onError: (error) => this.#report(error),
    });
    this.views = new ViewHost({ ...page, wake: () => this.loop.wake() }, viewRoot, panel);
    this.#surviveContextLoss(page.stage.canvas);
  }

  start(): void {
    const wake = () => this.loop.wake();
    this.#page.store.watch(wake);
    new ResizeObserver(wake).observe(this.#page.stage.canvas);
  }

  get session(): Session | undefined {
    return this.#session;
  }

  /** The scene on screen, with its edits. */
  get built(): BuiltScene | undefined {
    return this.#scenes.built;
  }

  /** The element whose shape the camera frames. */
  get pictureFrame(): HTMLElement {
    return this.views.current?.pictureFrame ?? this.#page.stage.canvas;
  }

  get pictureSize(): Size {
    return this.#page.stage.sizeOf(this.pictureFrame);
  }

  /** Loads the scene for a job that needs it in a view that does not. Call it from `loop.exclusive`. */
  followScene(): Promise<boolean> {
    return this.#scenes.follow(async ({ scene }, options) => {
      const session = await this.#followView();
      await session.setScene(scene, this.pictureSize, options);
      return session.gpuScene.warnings;
    });
  }

  async #step(): Promise<boolean> {
    if (this.#contextLost) return false;
    const { store } = this.#page;
    const { view } = store.settings;
    if (!viewNeeds(view, 'scene')) await this.#followView();
    else if (!(await this.followScene())) return true;
    // The user may have gone on to a view that needs a scene, which the next step will load.
    if (this.views.currentName !== view) return true;
    return this.views.current?.step(store.settings) ?? false;
  }

  async #followView(): Promise<Session> {
    this.#session ??= await this.#openSession();
    await this.views.follow(this.#session);
    return this.#session;
  }

  async #openSession(): Promise<Session> {
    const { stage, status } = this.#page;
    status.show('Preparing the device…');
    const session = await Session.create(stage.canvas);
    status.showDevice(session.device.name);
    return session;
  }

  #report(error: unknown): void {
    // Whatever was under way fails when the context goes; that is no news.
    if (this.#contextLost || this.#session?.device.gl.isContextLost()) return;
    this.#page.status.show('Stopped');
    this.#page.notices.error(error);
  }

  #surviveContextLoss(canvas: HTMLCanvasElement): void {
    canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault(); // Asks the browser to restore it.
      this.#contextLost = true;
      void this.loop.exclusive(async () => {
        this.views.close();
        this.#session?.dispose();
        this.#session = undefined;
        this.#page.status.show('The graphics device was reset. Waiting for it…');
      });
    });
    canvas.addEventListener('webglcontextrestored', () => {
      this.#contextLost = false;
      this.loop.wake();
    });
  }
}
