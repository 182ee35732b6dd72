import type { PageLoop } from '../loop/page-loop.ts';
import type { Store } from '../state/store.ts';
import type { CameraHandle } from './gestures.ts';

/** For the page's camera, as it shows in an element. */
export function cameraHandle(loop: PageLoop, store: Store, frame: () => HTMLElement): CameraHandle {
  return {
    moveCamera(move) {
      const { built } = loop;
      // While another scene loads, the camera on screen is not the one that the settings are about.
      if (built?.settings.scene !== store.settings.scene) return;
      store.set({ camera: move(store.settings.camera ?? built.original.camera) });
    },
    fieldOfViewPixels() {
      const { clientWidth, clientHeight } = frame();
      return Math.min(clientWidth / (loop.built?.scene.camera.aspect ?? 1), clientHeight);
    },
  };
}
