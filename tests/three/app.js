// Runs in the page: an app with a live view, as a user writes one. No option is set to make it easier to read.
import * as THREE from 'three';
import { overhead } from './parts.js';

export const SIDE = 32;

export const frame = () => new Promise(requestAnimationFrame);

export function expectThat(holds, message) {
  if (!holds) throw new Error(message);
}

/** `tolerance` is in steps of a byte. */
export function expectNear(actual, expected, what, tolerance = 3) {
  const worst = Math.max(...[...expected].map((value, at) => Math.abs(value - actual[at])));
  const detail =
    expected.length > 4 ? `is off by up to ${worst}` : `is ${[...actual]}, and not ${[...expected]}`;
  expectThat(actual.length === expected.length && worst <= tolerance, `${what} ${detail}`);
}

export async function until(holds, what, seconds = 120) {
  for (const end = performance.now() + 1000 * seconds; !holds(); await frame())
    expectThat(performance.now() < end, `It never came to this: ${what}`);
}

export function bytesOf(image) {
  const copy = new OffscreenCanvas(image.width, image.height).getContext('2d');
  copy.drawImage(image, 0, 0);
  return copy.getImageData(0, 0, image.width, image.height).data;
}

/** `x` and `y` run from −1 to 1, rightwards and upwards. */
export function pixelOf(bytes, x, y, width = SIDE) {
  const height = bytes.length / 4 / width;
  const at = 4 * (width * Math.floor(((1 - y) * height) / 2) + Math.floor(((1 + x) * width) / 2));
  return [...bytes.subarray(at, at + 3)];
}

export class App {
  errors = [];

  constructor({ createLiveView }, { objects = [], camera = overhead(), three, ...options } = {}) {
    this.renderer = new THREE.WebGLRenderer(three);
    this.renderer.setSize(SIDE, SIDE);
    this.scene = new THREE.Scene();
    for (const object of objects) this.scene.add(object);
    this.camera = camera;
    const onError = (error) => this.errors.push(error.message);
    this.view = createLiveView(this.renderer, this.scene, camera, {
      samples: 8,
      denoise: false,
      onError,
      ...options,
    });
  }

  get bytes() {
    return bytesOf(this.renderer.domElement);
  }

  drawnByThree() {
    this.renderer.render(this.scene, this.camera);
    return this.bytes;
  }

  /** Runs the app's loop until the picture is finished, and one frame more. */
  async atRest(draw = () => this.view.render()) {
    await until(() => (draw(), this.view.isDone || this.errors.length > 0), 'a finished picture');
    expectThat(this.errors.length === 0, this.errors[0]);
    await frame();
    draw();
    return this.bytes;
  }

  async dispose() {
    await this.view.dispose();
    this.renderer.forceContextLoss();
  }
}
