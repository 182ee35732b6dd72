import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { createRenderer, loadScene, loadSky } from '../../../src/index.ts';
import { fromThree } from '../../../src/three/index.ts';

/** A glTF file by Caplight's loader with two seeds, and by three's loader with the second. */
export async function traceBothWays(url, { width, height, samples }) {
  const sky = await loadSky('apartment');
  const own = (await loadScene(url)).with({ sky });
  const { position, target, fov } = own.camera;
  const camera = new THREE.PerspectiveCamera(fov);
  camera.position.fromArray(position);
  camera.lookAt(...target);
  const model = await new GLTFLoader().loadAsync(url);
  const converted = (await fromThree(model.scene, camera)).with({ sky, background: 'sky' });

  const renderer = await createRenderer(new OffscreenCanvas(width, height), own);
  const trace = async (scene, seed) => {
    await renderer.update({ scene, seed });
    await renderer.render(samples);
    return [...(await renderer.readRadiance()).data];
  };
  const pictures = [await trace(own, 0), await trace(own, 1), await trace(converted, 1)];
  await renderer.dispose();
  return { pictures, warnings: converted.warnings };
}
