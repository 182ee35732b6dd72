// In the library this takes the place of src/worker/start-worker.ts. The worker's code is a string and its
// assets are modules of the page, so no bundler has a URL to get wrong.
import skies from 'virtual:skies';
import EmbeddedWorker from '../../worker/jobs.ts?worker&inline';

/** By file name, each as a data URL. */
const ASSETS: Record<string, () => Promise<string>> = {
  ...skies,
  'draco_decoder.wasm': async () => (await import('draco3d/draco_decoder.wasm?url&inline')).default,
  'basis_transcoder.wasm': async () =>
    (await import('three/addons/libs/basis/basis_transcoder.wasm?url&inline')).default,
};

export function startWorker(): Worker {
  const worker = new EmbeddedWorker();
  worker.addEventListener('message', async ({ data: { asset }, ports: [reply] }) => {
    if (asset) reply.postMessage(await ASSETS[asset]().catch(() => undefined));
  });
  return worker;
}
