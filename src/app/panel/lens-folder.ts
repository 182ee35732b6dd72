import type GUI from 'lil-gui';
import type { Camera } from '../../scene/scene.ts';
import { apertureOf, focusAt, focusDistanceOf, withAperture } from '../camera/lens.ts';
import { MAX_COORDINATE, RANGES } from '../state/settings.ts';
import type { Store } from '../state/store.ts';
import { addField, addSlider } from './controls.ts';

const rounded = (value: number) => Number(value.toPrecision(4));

export function fillLensFolder(folder: GUI, store: Store, sceneCamera: () => Camera): void {
  const camera = () => store.settings.camera ?? sceneCamera();
  addSlider(folder, ['Field of view (°)', 'How much the camera sees from top to bottom.'], RANGES.fov, {
    get: () => rounded(camera().fov),
    set: (fov) => store.set({ camera: { ...camera(), fov } }),
  });
  addSlider(
    folder,
    ['Aperture (%)', "The lens's radius over the focus distance. More blurs what is out of focus."],
    RANGES.aperturePercent,
    {
      get: () => rounded(100 * apertureOf(camera())),
      set: (percent) => store.set({ camera: withAperture(camera(), percent / 100) }),
    },
  );
  addField(folder, ['Focus (scene units)', 'The distance that is sharp. Click a surface to focus on it.'], {
    get: () => rounded(focusDistanceOf(camera())),
    set(distance) {
      if (distance > 0 && distance <= MAX_COORDINATE) store.set({ camera: focusAt(camera(), distance) });
    },
  });
}
