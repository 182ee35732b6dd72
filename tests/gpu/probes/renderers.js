// Programs as a user of the library writes them.
import * as THREE from 'three';
import { createRenderer, loadScene } from '../../../src/index.ts';
import { createLiveView } from '../../../src/three/index.ts';

const SIZE = { width: 24, height: 16 };
const newCanvas = () => document.createElement('canvas');
const sceneFile = (json, files) => loadScene({ 'scene.json': new Blob([JSON.stringify(json)]), ...files });
const bitsOf = async (renderer) => [...new Uint32Array((await renderer.readRadiance()).data.buffer)];
const pause = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

async function loseAndRestore(canvas) {
  const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
  const event = (name) => new Promise((done) => canvas.addEventListener(name, () => setTimeout(done)));
  await Promise.all([event('webglcontextlost'), extension.loseContext()]);
  await Promise.all([event('webglcontextrestored'), extension.restoreContext()]);
}

export async function afterRestore() {
  const canvas = newCanvas();
  const renderer = await createRenderer(canvas, await loadScene('furnace'), SIZE);
  await renderer.render(16);
  const before = { bits: await bitsOf(renderer), canvas: canvas.toDataURL() };

  await loseAndRestore(canvas);
  for (let tries = 0; tries < 300 && canvas.toDataURL() !== before.canvas; tries++) await pause(100);
  const untouched = canvas.toDataURL();
  await loseAndRestore(canvas);
  await renderer.update({ exposure: 1 });
  const after = { bits: await bitsOf(renderer), canvas: untouched };
  await renderer.dispose();
  return { before, after, samples: renderer.samples };
}

/** Every canvas is kept, so that no garbage collection frees a context. */
export async function manyDisposed() {
  const scene = await sceneFile({ environment: { color: [0.5, 0.5, 0.5] }, objects: [] });
  const live = newCanvas();
  const renderer = await createRenderer(live, scene, SIZE);
  let losses = 0;
  live.addEventListener('webglcontextlost', () => losses++);
  const canvases = Array.from({ length: 20 }, newCanvas);
  const pictureOn = async (canvas) => {
    const own = await createRenderer(canvas, scene, SIZE);
    await own.render(1);
    await own.dispose();
    return canvas.toDataURL();
  };
  const pictures = new Set();
  for (const canvas of [...canvases, canvases[0]]) pictures.add(await pictureOn(canvas));
  await renderer.render(1);
  pictures.add(live.toDataURL());
  await renderer.dispose();
  return { losses, pictures: pictures.size };
}

export async function contextOfDisposedLiveView() {
  const contexts = [];
  const { drawArrays } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.drawArrays = function (...args) {
    contexts.push(this);
    drawArrays.apply(this, args);
  };
  const three = new THREE.WebGLRenderer();
  three.setSize(8, 8);
  const view = createLiveView(three, new THREE.Scene(), new THREE.PerspectiveCamera(), {
    samples: 1,
    denoise: false,
  });
  while (view.samples === 0) view.render(await pause(20));
  await view.dispose();
  WebGL2RenderingContext.prototype.drawArrays = drawArrays;
  return [...new Set(contexts)].filter((gl) => gl !== three.getContext()).map((gl) => gl.isContextLost());
}

/** The bits of `scene.with(changes)`, in a renderer that showed `scene` first and in a fresh one. */
export async function changedAndFresh(json, changes, files = {}) {
  const contents = Object.entries(files).map(([name, text]) => [name, new Blob([text])]);
  const scene = await sceneFile(json, Object.fromEntries(contents));
  const bits = [];
  for (const first of [scene, scene.with(changes)]) {
    const renderer = await createRenderer(newCanvas(), first, SIZE);
    await renderer.update({ scene: scene.with(changes) });
    await renderer.render(4);
    bits.push(await bitsOf(renderer));
    await renderer.dispose();
  }
  return bits;
}
