import { Engine } from '../../../src/engine/engine.ts';
import { Picture } from '../../../src/engine/picture.ts';
import { completeScene, redOf } from './render.js';

const engine = new Engine();

/** As `render`, but through the driver that every client uses. `steps` are counts of samples to stop at on the way. */
export async function traced(scene, { spp = 64, isShown = false, steps = [], ...settings } = {}) {
  const all = { scene: completeScene(scene), width: 16, height: 16, sampler: 'caps', seed: 0, ...settings };
  const picture = new Picture(engine, all, isShown ? async () => {} : undefined);
  for (const samples of [...steps, spp]) await picture.render({ samples });
  const [image, noise] = await picture.read(async (frame) => [await frame.linear(), frame.noise()]);
  const { usesCache } = picture;
  picture.dispose();
  return { ...redOf(image), noise, usesCache };
}
