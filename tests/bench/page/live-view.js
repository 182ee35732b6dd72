import * as THREE from 'three';
import { quantile } from '../../../src/core/quantile.ts';
import { createLiveView } from '../../../src/three/index.ts';

const FRAMES = 60;

const frame = () => new Promise(requestAnimationFrame);

/** Boxes that share a geometry, and 100 materials between them. */
function appOf(count, width, height, options) {
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(width, height);
  const scene = new THREE.Scene().add(new THREE.HemisphereLight('white', 'gray', 3));
  const [geometry, side] = [new THREE.BoxGeometry(0.7, 0.7, 0.7), Math.ceil(Math.sqrt(count))];
  const materials = Array.from(
    { length: 100 },
    (_, at) => new THREE.MeshStandardMaterial({ color: at * 0x028f5c }),
  );
  for (let at = 0; at < count; at++)
    scene.add(
      new THREE.Mesh(geometry, materials[at % 100])
        .translateX((at % side) - side / 2)
        .translateY(at / side - side / 2),
    );
  const camera = new THREE.PerspectiveCamera(60, width / height).translateZ(side);
  return { renderer, scene, camera, view: createLiveView(renderer, scene, camera, options) };
}

/** Median milliseconds of script: for three's own render and for the view's, in turns. */
export async function frameCosts(count) {
  const { renderer, scene, camera, view } = appOf(count, 96, 64, { samples: 8 });
  const measure = async (move) => {
    const times = [[], []];
    for (let turn = 0; turn < 2 * FRAMES; turn++) {
      renderer.getContext().readPixels(0, 0, 1, 1, 0x1908, 0x1401, new Uint8Array(4)); // Waits for the GPU.
      await frame();
      move();
      const start = performance.now();
      if (turn % 2) view.render();
      else renderer.render(scene, camera);
      times[turn % 2].push(performance.now() - start);
    }
    return times.map((own) => quantile(own, 0.5));
  };
  const costs = {
    'The camera moves': await measure(() => camera.translateX(0.5).lookAt(0, 0, 0)),
    'An object moves': await measure(() => (scene.children.at(-1).position.z += 1)),
  };
  while (!view.isDone) view.render(await frame());
  costs['At rest'] = await measure(() => {});
  await view.dispose();
  return costs;
}

let tracing;

/** Resolves at the first picture, after which come only updates. */
export async function startTracing(width, height, samples) {
  tracing = appOf(9, width, height, { samples, changes: { bounces: 1 } }).view;
  tracing.render();
  while (tracing.samples === 0) await frame();
  for (let count = 0; count < 3; count++) await frame();
}

export async function finishTracing() {
  while (!tracing.isDone) await frame();
}
