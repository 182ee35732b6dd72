import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { createLiveView } from '../three/index.ts';
import { stillLife } from './scene.ts';

const canvas = document.querySelector('canvas')!;
const tracing = document.querySelector('input')!;
const status = document.querySelector('output')!;

const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
renderer.toneMapping = THREE.NeutralToneMapping;
const scene = stillLife(renderer);
const camera = new THREE.PerspectiveCamera(30);
camera.position.set(0, 2.4, 6);
const controls = new OrbitControls(camera, canvas);
controls.target.set(0, 0.5, 0);
controls.update();

function fitCanvas(): void {
  renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
  renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
  camera.aspect = canvas.clientWidth / canvas.clientHeight;
  camera.zoom = Math.min(1, camera.aspect / 1.5);
  camera.updateProjectionMatrix();
}
fitCanvas();
addEventListener('resize', fitCanvas);

let failure: string | undefined;
const view = createLiveView(renderer, scene, camera, { onError: (error) => (failure = String(error)) });
renderer.setAnimationLoop(() => {
  if (tracing.checked) view.render();
  else {
    view.reset();
    renderer.render(scene, camera);
  }
  const traced = `Traced, ${view.samples} samples${view.usesCache ? ', with the light cache' : ''}`;
  status.value = failure ?? (view.samples > 0 ? traced : 'Drawn by three.js');
});
