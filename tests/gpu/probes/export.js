import { Engine } from '../../../src/engine/engine.ts';
import { exportImage } from '../../../src/engine/export-image.ts';
import { openScene } from '../../../src/engine/sources.ts';
import { joinParts } from '../../../src/export/parts.ts';
import { createRenderer, loadScene } from '../../../src/index.ts';
import { editScene } from '../../../src/scene/edit.ts';
import { optionsOf } from '../../../src/scene/options.ts';

/** Level, so that the background shows over the floor. */
const camera = { position: [0, 1, 6], target: [0, 1, 0], fov: 40 };
const BACKDROP = { background: 'transparent', bounces: 3, camera };
const engine = new Engine();

/** With `loseAt`, the context is lost once, at that fraction of the work. */
export async function exported({ denoise = false, loseAt = Infinity, ...request }) {
  const scene = editScene(await openScene('orb-conductor'), BACKDROP);
  const parts = [];
  const lose = (fraction) => {
    if (fraction < loseAt) return;
    loseAt = Infinity;
    engine.session.device.gl.getExtension('WEBGL_lose_context').loseContext();
  };
  const sessions = new Set();
  const report = await exportImage(
    engine,
    { scene, options: optionsOf({}, 'picture'), look: optionsOf({ denoise }, 'look'), ...request },
    {
      write: (part) => parts.push(part),
      onProgress: (fraction) => (sessions.add(engine.session), lose(fraction)),
    },
  );
  const base64 = btoa(Array.from(joinParts(parts), (byte) => String.fromCharCode(byte)).join(''));
  return { ...report, base64, sessions: sessions.size };
}

/** What the library reads, before and after it is asked for more. */
export async function libraryReads(size, samples) {
  const scene = (await loadScene('orb-conductor')).with(BACKDROP);
  const renderer = await createRenderer(document.createElement('canvas'), scene, size);
  const plain = async (read) =>
    Object.fromEntries(Object.entries(await read).map(([name, own]) => [name, own.length ? [...own] : own]));
  await renderer.render(samples);
  const reads = { raw: await plain(renderer.readRadiance()), layers: await plain(renderer.readLayers()) };
  await renderer.update({ denoise: true });
  reads.denoised = await plain(renderer.readRadiance());
  reads.pixels = await plain(renderer.readPixels());
  await renderer.render({ noise: 0.3 });
  reads.samples = renderer.samples;
  await renderer.dispose();
  return reads;
}
