import type { WebGLRenderer, WebGLRenderTarget } from 'three';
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
    const { autoClear } = renderer;
    renderer.setRenderTarget(this.renderToScreen ? null : readBuffer);
    renderer.autoClear = this.clear;
    try {
      this.#view.render();
    } finally {
      renderer.autoClear = autoClear;
    }
  }

  setSize(): void {}

  dispose(): void {}
}
