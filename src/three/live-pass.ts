import type { WebGLRenderer, WebGLRenderTarget } from 'three';
import { temporarily } from './temporarily.ts';
import type { LiveView } from './types.ts';

/** For `EffectComposer`, in place of `RenderPass`. Disposing of it leaves the view as it is. */
export class LiveViewPass {
  readonly isPass = true;
  enabled = true;
  needsSwap = false;
  clear = true;
  renderToScreen = false;
  readonly #view: LiveView;

  constructor(view: LiveView) {
    this.#view = view;
  }

  render(renderer: WebGLRenderer, _writeBuffer: WebGLRenderTarget, readBuffer: WebGLRenderTarget): void {
    renderer.setRenderTarget(this.renderToScreen ? null : readBuffer);
    temporarily((set) => {
      set(renderer, { autoClear: this.clear });
      this.#view.render();
    });
  }

  setSize(): void {}

  dispose(): void {}
}
