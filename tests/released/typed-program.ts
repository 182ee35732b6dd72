// Type-checked against the built declarations, and never run.
import { compare, createRenderer, DeviceError, InputError, loadScene, loadSky } from 'caplight';
import type {
  Camera,
  CompareOptions,
  CompareResult,
  Pixels,
  Progress,
  Radiance,
  Renderer,
  RendererSettings,
  Sampler,
  Scene,
  SceneChanges,
  Sky,
  Source,
  TaskOptions,
  Vector,
} from 'caplight';

declare const [canvas, file, picked]: [HTMLCanvasElement, File, FileList];

const task: TaskOptions = {
  signal: AbortSignal.timeout(1000),
  onProgress: ({ stage, fraction }: Progress) => console.log(stage.trim(), fraction?.toFixed()),
};
const contents = { 'a.obj': new Blob(), 'a.mtl': new ArrayBuffer(0), 'a.png': new Uint8Array() };
const sources: Source[] = ['cornell', new URL('a.glb', location.href), file, picked, [file], contents];
const samplers: Sampler[] = ['heitz', 'caps', 'bounded', 'ndf', { name: 'mine', glsl: '' }];

const scene: Scene = await loadScene(sources[0], task);
const sky: Sky = await loadSky(sources[1], task);
const up: Vector = [0, 1, 0];
const lens = { radius: 0.1, focusDistance: 2 };
const camera: Camera = {
  position: [0, 0, 1],
  target: scene.camera.target,
  fov: 30,
  up,
  lens,
  orthographic: false,
};
const changes: SceneChanges = { camera, sky, bounces: scene.bounces + 1, material: 'conductor' };
const changed: Scene = scene.with(changes).with({ camera: { fov: 20 }, material: 'dielectric' });

const size = { width: sky.width, height: sky.height };
const settings: RendererSettings = { ...size, sampler: samplers[0], seed: 1, exposure: 1, toneMap: 'agx' };
const renderer: Renderer = await createRenderer(canvas, scene);
await createRenderer(new OffscreenCanvas(1, 1), scene, { ...settings, ...task, toneMap: 'neutral' });
await renderer.update({ ...settings, scene: changed, toneMap: 'none' }, task);
await renderer.render(renderer.samples + 1, task);
const pixels: Pixels = await renderer.readPixels();
const radiance: Radiance = await renderer.readRadiance();
await renderer.dispose().catch((error: unknown) => {
  if (error instanceof InputError || error instanceof DeviceError) console.log(error.message);
});

const options: CompareOptions = { ...size, ...task, a: 'ndf', b: samplers[4], samples: 8, seed: 1 };
const result: CompareResult = await compare(scene, options);
await compare(await loadScene('veach'));

export const image = new ImageData(pixels.data, pixels.width, pixels.height);
export const floats: Float32Array[] = [radiance.data, result.images.a.data, result.images.b.data];
export const flags: boolean[] = [result.sameImage, result.conclusive];
export const numbers: number[] = [result.pValue, result.time.ratio, result.time.low, result.time.high];
export const timer: 'gpu' | 'wall' = result.timer;
export const names: string[] = [scene.name, renderer.device, result.device];
export const warnings: string[] = [scene, sky, renderer, result].flatMap((part) => part.warnings);

// @ts-expect-error Declarations that had decayed to `any` would accept this.
await renderer.update({ toneMap: 7 });
