// Runs in the page. The caller brings Caplight, from its source or from an installed package.
import * as THREE from 'three';
import { CASES } from './cases.js';
import { overhead } from './parts.js';

const SIDE = 8;
const SAMPLES = 512;

/** Of each quarter, the mean of its middle four pixels. */
function quartersOf(pixelAt) {
  return [0, 1, 2, 3].map((quarter) => {
    const [left, top] = [1 + 4 * (quarter % 2), 1 + 4 * (quarter >> 1)];
    const pixels = [0, 1, 2, 3].map((at) => pixelAt(left + (at % 2), top + (at >> 1)));
    return [0, 1, 2].map((channel) => pixels.reduce((sum, pixel) => sum + pixel[channel] / 4, 0));
  });
}

function drawnByThree(renderer, scene, camera) {
  const target = new THREE.WebGLRenderTarget(SIDE, SIDE, { type: THREE.FloatType });
  const data = new Float32Array(4 * SIDE * SIDE);
  renderer.setRenderTarget(target);
  renderer.render(scene, camera);
  renderer.readRenderTargetPixels(target, 0, 0, SIDE, SIDE, data);
  renderer.setRenderTarget(null);
  return quartersOf((x, y) => data.subarray(4 * (SIDE * (SIDE - 1 - y) + x)));
}

/** three itself sets these on whatever it draws. */
const BOOKKEEPING = /^(_listeners|bounding(Box|Sphere))$/;

/** All that can be reached from `value`, as text. */
function stateOf(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null) return String(value);
  // Such a material, as the Sky add-on's, rewrites itself whenever it is drawn.
  if (seen.has(value) || value.isRenderTarget || (Object.hasOwn(value, 'onBeforeRender') && value.isMaterial))
    return '';
  seen.add(value);
  return Object.entries(value)
    .filter(([key]) => !BOOKKEEPING.test(key))
    .map(([key, part]) => `${key}(${stateOf(part, seen)})`)
    .join();
}

let tracer, drawer;

export async function traceCase(name, { createRenderer, fromThree }) {
  drawer ??= new THREE.WebGLRenderer();
  drawer.clippingPlanes = [];
  drawer.shadowMap.enabled = false;
  const { objects, camera = overhead(), scene: keys, ...expected } = await CASES[name](drawer);
  const { environmentRotation, backgroundRotation, ...plainKeys } = keys ?? {};
  const scene = Object.assign(new THREE.Scene(), plainKeys);
  if (environmentRotation) scene.environmentRotation.copy(environmentRotation);
  if (backgroundRotation) scene.backgroundRotation.copy(backgroundRotation);
  objects.forEach((object) => scene.add(object));

  const before = stateOf([scene, camera]);
  const converted = await fromThree(scene, camera, { renderer: drawer });
  const isUntouched = stateOf([scene, camera]) === before;

  await tracer?.update({ scene: converted });
  tracer ??= await createRenderer(new OffscreenCanvas(SIDE, SIDE), converted);
  await tracer.render(SAMPLES);
  const { data } = await tracer.readRadiance();
  const traced = quartersOf((x, y) => data.subarray(3 * (SIDE * y + x)));
  return {
    ...expected,
    traced,
    drawn: drawnByThree(drawer, scene, camera),
    isUntouched,
    warnings: tracer.warnings,
  };
}
