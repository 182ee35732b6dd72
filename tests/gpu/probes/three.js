import * as THREE from 'three';
import { createRenderer } from '../../../src/index.ts';
import * as caplight from '../../../src/three/index.ts';
import { LIVE_CASES } from '../../three/live-cases.js';
import { B, closeUp, color, matte, placed, square } from '../../three/parts.js';
import { traceCase } from '../../three/trace-case.js';

const { createLiveView, fromThree } = caplight;

export const runLive = (name) => LIVE_CASES[name](caplight).then(() => 'passed');

export const trace = (name) => traceCase(name, { createRenderer, fromThree });

const frame = () => new Promise(requestAnimationFrame);

/** Counts the work that each change to a live view's scene costs, and reads the middle of its canvas. */
export async function watchLiveView() {
  const cost = { trees: 0, programs: 0 };
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.[0] === 'buildMeshTrees') cost.trees += message.argumentList[0].value.length;
    postMessage.call(this, message, ...rest);
  };
  const { linkProgram } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.linkProgram = function (program) {
    if (this.canvas !== renderer.domElement) cost.programs++;
    linkProgram.call(this, program);
  };

  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(16, 16);
  renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
  const [floor, roof] = [square(matte()), placed(square(matte({ side: THREE.DoubleSide }), 1), 1, 0, 1)];
  // Large enough for their trees to be built in a worker, where they are counted.
  floor.geometry = new THREE.PlaneGeometry(2, 2, 110, 110);
  roof.geometry = new THREE.PlaneGeometry(1, 1, 110, 110);
  const sun = placed(new THREE.DirectionalLight(0xffffff, Math.PI * Math.SQRT2), 1, 0, 1);
  const scene = Object.assign(new THREE.Scene().add(floor, roof, sun), { background: color(B) });
  const camera = closeUp();
  const errors = [];
  const view = createLiveView(renderer, scene, camera, {
    samples: 8,
    changes: { bounces: 1 },
    onError: (error) => errors.push(error.message),
  });
  const middle = () => {
    const copy = new OffscreenCanvas(16, 16).getContext('2d');
    copy.drawImage(renderer.domElement, 0, 0);
    return [...copy.getImageData(8, 8, 1, 1).data.subarray(0, 3)].map((byte) => Math.round(byte / 25.5) / 10);
  };
  const after = async (change) => {
    Object.assign(cost, { trees: 0, programs: 0 });
    change();
    view.render();
    const atOnce = middle();
    while (!view.isDone && errors.length === 0) view.render(await frame());
    view.render();
    return { atOnce, atRest: middle(), ...cost, errors: errors.splice(0) };
  };
  const steps = {
    start: await after(() => {}),
    object: await after(() => (roof.position.y = 3)),
    material: await after(() => floor.material.color.setRGB(0.8, 0.2, 0.2)),
    camera: await after(() => (camera.position.x = 4)),
    vertices: await after(() => floor.geometry.translate(4, 0, 0)),
    fault: await after(() => (camera.zoom = 0)),
    mended: await after(() => (camera.zoom = 1)),
  };
  await view.dispose();
  return steps;
}
