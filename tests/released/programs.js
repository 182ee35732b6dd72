// Each runs in a browser, and returns what it saw.
import { compare, createRenderer, DeviceError, InputError, loadScene, loadSky } from '../../src/index.ts';

const FILES = '/tests/released/files/';
const SIZE = { width: 24, height: 16 };

const download = async (name) => (await fetch(FILES + name)).blob();
const fileOf = async (name) => new File([await download(name)], name);
const plain = ({ width, height, data }) => ({ width, height, type: data.constructor.name, data: [...data] });
const ownSampler = async () => ({ name: 'mine', glsl: await (await download('sampler.glsl')).text() });
const rejection = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

export async function loadEverySource() {
  const [file, blob] = [await fileOf('tent.obj'), await download('tent.obj')];
  const picked = new DataTransfer();
  picked.items.add(file);
  const sceneFile = new Blob([JSON.stringify({ name: 'Room', objects: [{ file: 'parts/tent.obj' }] })]);
  const sources = [
    'cornell',
    `${FILES}tent.obj`,
    new URL(`${FILES}shapes.json`, location.href),
    file,
    picked.files,
    [file, await fileOf('lights.json')],
    { 'parts/tent.obj': blob, 'room.json': sceneFile },
    { 'buffer.obj': await blob.arrayBuffer() },
    { 'bytes.obj': new Uint8Array(await blob.arrayBuffer()) },
  ];
  const stages = [];
  const options = { signal: new AbortController().signal, onProgress: ({ stage }) => stages.push(stage) };
  const [names, skies] = [[], []];
  for (const source of sources) names.push((await loadScene(source, options)).name);
  for (const source of ['sunset', `${FILES}sky.pfm`, await fileOf('sky.pfm')]) {
    const { width, height, warnings } = await loadSky(source, options);
    skies.push({ width, height, warnings });
  }
  return { names, skies, stageTypes: [...new Set(stages.map((stage) => typeof stage))] };
}

export async function changeScene() {
  const scene = await loadScene(`${FILES}shapes.json`);
  const moved = scene.with({ camera: { fov: 20 }, bounces: 2 });
  const flat = moved.with({
    camera: {
      position: [1, 2, 3],
      target: [0, 0, 0],
      up: [0, 0, 1],
      lens: { radius: 0 },
      orthographic: true,
    },
  });
  return [scene, moved, flat].map(({ name, camera, bounces, warnings }) => ({
    name,
    camera,
    bounces,
    warnings,
  }));
}

export async function renderAndUpdate() {
  const canvas = Object.assign(document.createElement('canvas'), SIZE);
  const scene = await loadScene(`${FILES}shapes.json`);
  const renderer = await createRenderer(canvas, scene);
  const [samples, fractions] = [[], []];
  await renderer.render(1);
  samples.push(renderer.samples);
  await renderer.render(4, { onProgress: ({ fraction }) => fractions.push(fraction) });
  samples.push(renderer.samples);
  const shapes = plain(await renderer.readRadiance());
  await renderer.update({ exposure: 2, toneMap: 'none' });
  samples.push(renderer.samples);

  const changed = scene.with({ material: 'conductor', sky: await loadSky('sunset'), bounces: 3 });
  await renderer.update(
    { scene: changed, sampler: 'heitz', seed: 7 },
    { signal: new AbortController().signal },
  );
  samples.push(renderer.samples);
  await renderer.render(4);
  const conductor = plain(await renderer.readRadiance());
  await renderer.update({ width: 10, height: 6 });
  const { device, warnings } = renderer;
  const resized = [canvas.width, canvas.height];
  await renderer.dispose();

  const cornell = (await loadScene('cornell')).with({ bounces: 4 });
  const next = await createRenderer(canvas, cornell, { ...SIZE, sampler: 'bounded', toneMap: 'neutral' });
  await next.render(4);
  const pictures = { shapes, conductor, cornell: plain(await next.readRadiance()) };
  await next.dispose();
  return { pictures, samples, lastFraction: fractions.at(-1), resized, device, warnings };
}

export async function renderOffscreen() {
  const settings = { ...SIZE, sampler: 'caps', seed: 0, exposure: 1.5, toneMap: 'agx' };
  const scene = await loadScene(`${FILES}lights.json`);
  const renderer = await createRenderer(new OffscreenCanvas(1, 1), scene, settings);
  await renderer.render(4);
  const pixels = plain(await renderer.readPixels());
  const defaults = (await loadScene(`${FILES}defaults.json`)).with({ bounces: 4 });
  await renderer.update({ scene: defaults, sampler: await ownSampler() });
  await renderer.render(4);
  const radiance = plain(await renderer.readRadiance());
  await renderer.dispose();
  return { pixels, radiance };
}

export async function compareSamplers() {
  const scene = (await loadScene(`${FILES}tent.obj`)).with({ material: 'dielectric', bounces: 3 });
  const stages = [];
  const { images, ...result } = await compare(scene, {
    ...SIZE,
    a: 'ndf',
    b: await ownSampler(),
    samples: 32,
    seed: 3,
    signal: new AbortController().signal,
    onProgress: ({ stage }) => stages.push(stage),
  });
  return { ...result, images: { a: plain(images.a), b: plain(images.b) }, hadProgress: stages.length > 0 };
}

export async function fail() {
  const scene = await loadScene(`${FILES}layered.json`);
  const renderer = await createRenderer(document.createElement('canvas'), scene, SIZE);
  await renderer.render(1);
  const badFile = await rejection(loadScene(`${FILES}misspelt.json`));
  const badSetting = await rejection(renderer.update({ sampler: 'nothing' }));
  const reason = new Error('Enough');
  const cancelled = await rejection(renderer.render(1000, { signal: AbortSignal.abort(reason) }));
  const samplesKept = renderer.samples;
  const endless = rejection(renderer.render(100_000));
  await renderer.dispose();
  const disposed = await endless;

  const withoutWebGl = document.createElement('canvas');
  withoutWebGl.getContext = () => null;
  return {
    badFile: badFile instanceof InputError && badFile.message,
    badSetting: badSetting instanceof InputError && badSetting.message,
    cancelledWithReason: cancelled === reason,
    samplesKept,
    disposed: disposed instanceof DOMException && disposed.name,
    noDevice: (await rejection(createRenderer(withoutWebGl, scene))) instanceof DeviceError,
  };
}
