// What commit 848cfb6 added to the library. Each runs in a browser, and returns what it saw.
import * as THREE from 'three';
import { check, createRenderer, diff, loadScene } from '../../src/index.ts';
import { createLiveView, fromThree } from '../../src/three/index.ts';

const FILES = '/tests/released/files/';
const SIZE = { width: 24, height: 16 };

const plain = ({ width, height, data }) => ({ width, height, data: [...data] });
const newCanvas = () => document.createElement('canvas');

export async function stageAndRead() {
  const tent = (await loadScene(`${FILES}tent.obj`)).with({ studio: true, up: 'z' });
  const chair = await loadScene(`${FILES}chair.glb`);
  const options = { ...SIZE, denoise: true, sampler: 'heitz2017', exposure: 'auto' };
  const renderer = await createRenderer(newCanvas(), tent, options);
  await renderer.render({ samples: 4, seconds: 1000 });
  const studio = plain(await renderer.readRadiance());
  const layers = await renderer.readLayers();
  const picked = await renderer.pick(12, 8);
  const striped = chair.with({ variant: 'Striped', camera: 'Front', background: 'transparent' });
  await renderer.update({ scene: striped, denoise: false, sampler: 'caps' });
  await renderer.render(4);
  const variant = await renderer.readRadiance();
  await renderer.render({ noise: 0.9 });
  await renderer.dispose();
  const edited = chair.with({ materials: { seat: { roughness: 0.2 } }, caustics: false, ground: 'shadow' });
  return {
    pictures: { studio, variant: plain(variant) },
    lengths: [layers.albedo, layers.normal, layers.depth, variant.alpha].map(({ length }) => length),
    picked: [picked.material, typeof picked.depth],
    names: [edited.materials, edited.variants, edited.cameras],
    diff: Object.keys(diff(variant, variant)),
    samples: renderer.samples,
  };
}

export const checkCaps = () => check('caps', { seed: 1 });

export async function useThree() {
  const three = new THREE.WebGLRenderer();
  three.setSize(8, 8);
  const scene = new THREE.Scene().add(
    new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshStandardMaterial()),
  );
  const camera = new THREE.PerspectiveCamera(40).translateZ(4);
  const copy = await fromThree(scene, camera, { renderer: three });
  const errors = [];
  const options = { samples: 4, scale: 0.5, denoise: false, sampler: 'heitz', changes: { bounces: 2 } };
  const view = createLiveView(three, scene, camera, {
    ...options,
    onError: (error) => errors.push(error.message),
  });
  while (view.samples < 4 && errors.length === 0) view.render(await new Promise(requestAnimationFrame));
  const samples = [view.samples, (view.reset(), view.samples)];
  await view.dispose();
  return { fov: Math.round(copy.camera.fov), samples, warnings: view.warnings, errors };
}
