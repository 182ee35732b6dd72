import { DracoLoader } from '@loaders.gl/draco';
import wasmUrl from 'draco3d/draco_decoder.wasm?url&inline';
import createDecoderModule from 'draco3d/draco_decoder_nodejs.js';
import { toArrayBuffer } from '../files.ts';
import { checkLimit } from '../limits.ts';
import { divisorOf, type Elements } from './accessors.ts';
import type { Asset } from './asset.ts';

export interface DracoMesh {
  /** Three a triangle. */
  corners: Elements;
  attributes: Partial<Record<string, Elements>>;
}

// Given no module, loaders.gl would fetch one from a CDN. Despite its name this one also runs in a browser.
const draco3d = {
  createDecoderModule: () =>
    createDecoderModule({
      wasmBinary: Uint8Array.from(atob(wasmUrl.split(',')[1]), (byte) => byte.charCodeAt(0)),
    }),
};

/** `accessors` are the primitive's own attributes, which say how to read the decoded numbers. */
export async function decodeDraco(
  asset: Asset,
  { bufferView, attributes: ids }: { bufferView: number; attributes: Record<string, number> },
  accessors: Record<string, number>,
): Promise<DracoMesh> {
  const bytes = toArrayBuffer(await asset.bufferView(bufferView));
  const options = { draco: { extraAttributes: ids }, modules: { draco3d } };
  const mesh = await DracoLoader.parse(bytes, options).catch(() => undefined);
  if (!mesh?.indices) throw asset.fault(`the Draco data in bufferViews[${bufferView}] is damaged`);
  // The JSON's counts have passed the limits, but nothing binds the stream to them.
  checkLimit(asset.path, mesh.indices.value.length / 3, 'triangles');

  const attributes: DracoMesh['attributes'] = {};
  for (const { unique_id, name: decodedName = '' } of Object.values(mesh.loaderData.attributes))
    for (const name of Object.keys(accessors).filter((name) => ids[name] === unique_id)) {
      const { value, size } = mesh.attributes[decodedName];
      const divisor = value instanceof Float32Array ? 1 : divisorOf(asset, accessors[name]);
      attributes[name] = packed(value, size, divisor);
    }
  return { corners: packed(mesh.indices.value, 1, 1), attributes };
}

function packed(values: ArrayLike<number>, width: number, divisor: number): Elements {
  return { values, count: values.length / width, width, stride: width, divisor };
}
