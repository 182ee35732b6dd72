// The browser's half of tests/bench/rooms.js.
import { Engine } from '../../../src/engine/engine.ts';
import { Picture } from '../../../src/engine/picture.ts';
import { loadScene } from '../../../src/loaders/load-scene.ts';
import { layeredMaterial } from '../../../src/scene/layered.ts';
import { SERVED_FILES } from './scenes.js';

const engine = new Engine();
const scenes = new Map();

function withGloss(material) {
  const { type, name, color, emission } = material;
  if (type !== 'diffuse' || emission.some(Boolean)) return material;
  return layeredMaterial({ name, color, metallic: 0, roughness: 0.5 });
}

/** The seconds include filling the cache, but no compiling. */
export async function render(address, { cache = false, isGlossy, limits, ...settings }) {
  if (!scenes.has(address)) scenes.set(address, await loadScene(address, SERVED_FILES));
  const loaded = scenes.get(address);
  const scene = { ...loaded, cache, ...(isGlossy && { materials: loaded.materials.map(withGloss) }) };
  const picture = new Picture(engine, { scene, sampler: 'caps', seed: 0, ...settings });
  await picture.change({});
  const start = performance.now();
  await picture.render(limits);
  const seconds = (performance.now() - start) / 1000;
  const { width, height, data } = await picture.read((frame) => frame.linear());
  picture.dispose();
  return { seconds, width, height, data: [...data] };
}
