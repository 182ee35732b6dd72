import { Engine } from '../../../src/engine/engine.ts';
import { Picture } from '../../../src/engine/picture.ts';
import { completeScene, redOf } from './render.js';

const engine = new Engine();

/** As `render`, but through the driver that every client uses. */
export async function traced(scene, { spp = 64, isShown = false, ...settings } = {}) {
  const all = { scene: completeScene(scene), width: 16, height: 16, ...settings };
  const picture = new Picture(engine, all, isShown ? async () => {} : undefined);
  await picture.render({ samples: spp });
  const image = await picture.read((frame) => frame.linear());
  picture.dispose();
  return redOf(image);
}
