import { ContextLostError } from '../../gpu/context.ts';
import type { Panel } from '../panel/panel.ts';
import type { BuiltScene } from '../state/scene-builder.ts';
import { viewNeeds } from '../state/view-needs.ts';
import type { PageServices } from '../views/view.ts';
import { ViewHost } from '../views/view-host.ts';
import type { Size } from './resolution.ts';
import { SceneHost } from './scene-host.ts';
import { Session } from './session.ts';
import { WorkLoop } from './work-loop.ts';

const WAITING_FOR_DEVICE =
  'The browser reset the graphics device. Work goes on when it is back. If it does not come back, reload the page.';

/** Keeps the session, the scene and the view in step with the settings, and gives the view its turns. */
export class Engine {
  readonly loop: WorkLoop;
  readonly views: ViewHost;
  readonly #page: PageServices;
  readonly #scenes: SceneHost;
  #session?: Session;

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
  async followScene(): Promise<boolean> {
    // First, so that nothing is loaded in vain, and no file is blamed for a fault of the device.
    const session = await this.#followDevice();
    return this.#scenes.follow(async ({ scene }, options) => {
      await this.views.follow(session);
      await session.setScene(scene, this.pictureSize, options);
      return session.gpuScene.warnings;
    });
  }

  async #step(): Promise<boolean> {
    const { store } = this.#page;
    const { view } = store.settings;
    if (!viewNeeds(view, 'scene')) await this.views.follow(await this.#followDevice());
    else if (!(await this.followScene())) return true;
    // The user may have gone on to a view that needs a scene, which the next step will load.
    if (this.views.currentName !== view) return true;
    return this.views.current?.step(store.settings) ?? false;
  }

  /** A session that lives. Rejects with a ContextLostError until the browser has restored a lost context. */
  async #followDevice(): Promise<Session> {
    if (this.#session?.device.isLost) {
      this.views.close();
      this.#session.dispose();
      this.#session = undefined;
    }
    return (this.#session ??= await this.#openSession());
  }

  async #openSession(): Promise<Session> {
    const { stage, status, notices } = this.#page;
    status.show('Preparing the device…');
    const session = await Session.create(stage.canvas);
    status.showDevice(session.device.name);
    notices.clear('device');
    return session;
  }

  #report(error: unknown): void {
    const { status, notices } = this.#page;
    // Whatever is under way can fail in any manner when the context goes.
    if (error instanceof ContextLostError || this.#session?.device.isLost) {
      status.show('Waiting for the graphics device…');
      notices.warn(WAITING_FOR_DEVICE, 'device');
    } else {
      status.show('Stopped');
      notices.error(error);
    }
  }

  #surviveContextLoss(canvas: HTMLCanvasElement): void {
    canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault(); // Asks the browser to restore it.
      this.loop.wake();
    });
    canvas.addEventListener('webglcontextrestored', () => this.loop.wake());
  }
}
