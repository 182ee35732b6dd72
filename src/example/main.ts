import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { TransformControls } from 'three/addons/controls/TransformControls.js';
import { download } from '../app/ui/download.ts';
import { createLiveView } from '../three/index.ts';
import { stillLife } from './scene.ts';

const SAVED_SAMPLES = 64;

const canvas = document.querySelector('canvas')!;
const tracing = document.querySelector<HTMLInputElement>('#tracing')!;
const roughness = document.querySelector<HTMLInputElement>('#roughness')!;
const save = document.querySelector('button')!;
const status = document.querySelector('output')!;

const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
renderer.toneMapping = THREE.NeutralToneMapping;
renderer.shadowMap.enabled = true;
const { scene, knot, block } = stillLife(renderer);
const camera = new THREE.PerspectiveCamera(30);
camera.position.set(0, 2.4, 6);
const controls = Object.assign(new OrbitControls(camera, canvas), { enableDamping: true });
controls.target.set(0, 0.5, 0);

const gizmo = new TransformControls(camera, canvas).attach(block);
gizmo.addEventListener('dragging-changed', ({ value }) => (controls.enabled = !value));
scene.add(gizmo.getHelper());

roughness.valueAsNumber = knot.material.roughness;
roughness.addEventListener('input', () => (knot.material.roughness = roughness.valueAsNumber));

function fitCanvas(): void {
  renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
  renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
  camera.aspect = canvas.clientWidth / canvas.clientHeight;
  camera.zoom = Math.min(1, camera.aspect / 1.5);
  camera.updateProjectionMatrix();
}
fitCanvas();
new ResizeObserver(fitCanvas).observe(canvas);

let failure: string | undefined;
const onError = (error: unknown) => (failure = String(error));
const view = createLiveView(renderer, scene, camera, { onError, onProgress: () => (failure = undefined) });
tracing.addEventListener('change', () => view.reset());
renderer.setAnimationLoop(() => {
  controls.update();
  if (tracing.checked) view.render();
  else renderer.render(scene, camera);
  const traced = `Traced, ${view.samples} samples${view.usesCache ? ', with the light cache' : ''}`;
  status.value = failure ?? (view.samples > 0 ? traced : 'Drawn by three.js');
});

let saving: AbortController | undefined;
save.addEventListener('click', async () => {
  if (saving) return saving.abort();
  const { signal } = (saving = new AbortController());
  const onProgress = (fraction: number) => (save.textContent = `Cancel (${Math.round(100 * fraction)}%)`);
  onProgress(0);
  gizmo.detach();
  try {
    download('still-life.png', await view.capture({ samples: SAVED_SAMPLES, signal, onProgress }));
  } catch (error) {
    if (!signal.aborted) onError(error);
  }
  gizmo.attach(block);
  saving = undefined;
  save.textContent = 'Save a PNG';
});
