import type { PageLoop } from '../loop/page-loop.ts';
import type { Panel } from '../panel/panel.ts';
import type { Store } from '../state/store.ts';
import type { CameraHandle } from './gestures.ts';
import { focusAt } from './lens.ts';

/** Returns a function that selects the surface at a point of the picture, and offers to edit it or focus on it. */
export function surfacePicker(
  loop: PageLoop,
  store: Store,
  panel: Panel,
  camera: Pick<CameraHandle, 'moveCamera'>,
) {
  let closeMenu: (() => void) | undefined;
  /** Counts what makes a pick stale: a later one, or any change of the settings. */
  let changes = 0;
  function forget(): number {
    closeMenu?.();
    return ++changes;
  }
  store.watch(forget);

  return async (canvas: HTMLElement, x: number, y: number, onMiss?: () => void): Promise<void> => {
    if (store.settings.view !== 'render') return;
    const ticket = forget();
    const [{ pick }, { openSurfaceMenu }] = await Promise.all([
      import('../../render/pick.ts'),
      import('../ui/surface-menu.ts'),
    ]);
    const { built } = loop;
    const { session } = loop.engine;
    if (!built || !session) return;
    const { width, height } = loop.pictureSize;
    const picked = await loop.engine.exclusive(async () => {
      await loop.followScene(); // An export leaves its own camera on the device.
      return pick(session.gpuScene, x, y, width / height);
    });
    if (ticket !== changes || built.staged !== loop.built?.staged) return;
    if (!picked) return onMiss?.();
    panel.materials.select(picked.material);
    closeMenu = openSurfaceMenu(canvas, {
      title: built.scene.materials[picked.material].name,
      point: [x, y],
      actions: {
        'Edit material': () => panel.revealMaterial(),
        'Focus here': () => {
          camera.moveCamera((own) => focusAt(own, picked.depth));
          panel.openLens();
        },
      },
    });
  };
}
