import type { Scene } from '../../scene/scene.ts';
import type { Panel } from '../panel/panel.ts';
import { buildScene, type BuiltScene } from '../state/scene-builder.ts';
import { sceneSettingsOf, type SceneSettings } from '../state/settings.ts';
import type { PageServices } from '../views/view.ts';
import { ViewHost } from '../views/view-host.ts';
import type { Size } from './resolution.ts';
import { Session } from './session.ts';
import { WorkLoop } from './work-loop.ts';

/** Keeps the session, the scene and the view in step with the settings, and gives the view its turns. */
export class Engine {
  readonly loop: WorkLoop;
  readonly views: ViewHost;
  readonly #page: PageServices;
  readonly #panel: Panel;
  #session?: Session;
  #built?: BuiltScene;
  #contextLost = false;

  constructor(page: PageServices, panel: Panel, viewRoot: HTMLElement) {
    this.#page = page;
    this.#panel = panel;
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
    return this.#built;
  }

  /** The element whose shape the camera frames. */
  get pictureFrame(): HTMLElement {
    return this.views.current?.pictureFrame ?? this.#page.stage.canvas;
  }

  get pictureSize(): Size {
    return this.#page.stage.sizeOf(this.pictureFrame);
  }

  async #step(): Promise<boolean> {
    if (this.#contextLost) return false;
    const { store } = this.#page;
    const settings = sceneSettingsOf(store.settings);
    try {
      await this.#follow(settings);
    } catch (error) {
      this.#undo(settings);
      throw error;
    }
    return this.views.current?.step(store.settings) ?? false;
  }

  async #follow(settings: SceneSettings): Promise<void> {
    const { status, notices } = this.#page;
    const isNewScene = settings.scene !== this.#built?.settings.scene;
    if (isNewScene) status.show('Loading the scene…');
    const built = await buildScene(settings, this.#built);
    this.#session ??= await this.#openSession(built.scene);
    await this.views.follow(this.#session);
    await this.#session.setScene(built.scene, this.pictureSize);
    this.#built = built;
    if (isNewScene) {
      this.#panel.showScene(built.original);
      for (const warning of built.scene.warnings) notices.warn(warning);
    }
  }

  async #openSession(scene: Scene): Promise<Session> {
    const { stage, status } = this.#page;
    status.show('Preparing the device…');
    const session = await Session.create(stage.canvas, scene);
    status.showDevice(session.device.name);
    return session;
  }

  /** Returns the settings to the scene that is still on screen. */
  #undo(failed: SceneSettings): void {
    const shown = this.#built?.settings;
    if (shown && JSON.stringify(shown) !== JSON.stringify(failed)) this.#page.store.set(shown);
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
