import { GLBLoader } from '@loaders.gl/gltf';
import * as z from 'zod/mini';
import { InputError, messageOf } from '../../core/errors.ts';
import { toArrayBuffer } from '../files.ts';
import { decodeText } from '../text.ts';
import { gltfSchema, type Gltf } from './schema.ts';

const GLB_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

const versioned = z.object({
  asset: z.object({ version: z.coerce.string(), minVersion: z.optional(z.coerce.string()) }),
});

/** The checked JSON, and a GLB's own buffer. The first bytes tell which kind a file is, whatever its name. */
export function openContainer(bytes: Uint8Array, path: string): { json: Gltf; binary?: Uint8Array } {
  try {
    const isGlb = String.fromCharCode(...bytes.subarray(0, 4)) === 'glTF';
    const { json, binary } = isGlb ? openGlb(bytes, path) : { json: parseText(bytes, path) };
    return { json: validate(json, path), binary };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(`${path}: its JSON is cut short or damaged: ${messageOf(error)}`, { cause: error });
  }
}

function parseText(bytes: Uint8Array, path: string): unknown {
  const text = decodeText(bytes);
  if (text.startsWith('version https://git-lfs'))
    throw new InputError(`${path}: it is a Git LFS pointer, not the model itself`);
  if (!/^\s*\{/.test(text)) throw new InputError(`${path}: it is not glTF: it is neither JSON nor GLB`);
  return JSON.parse(text);
}

function openGlb(bytes: Uint8Array, path: string): { json: unknown; binary?: Uint8Array } {
  const buffer = toArrayBuffer(bytes);
  const view = new DataView(buffer);
  const cutShort = new InputError(`${path}: it is cut short or damaged`);
  if (bytes.length <= GLB_HEADER_BYTES + CHUNK_HEADER_BYTES) throw cutShort;
  checkVersion(`${view.getUint32(4, true)}.0`, path);

  // loaders.gl trusts these lengths, and never returns from a chunk that claims nearly 2³² bytes.
  const length = view.getUint32(8, true);
  if (length > bytes.length || length <= GLB_HEADER_BYTES + CHUNK_HEADER_BYTES) throw cutShort;
  for (let at = GLB_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= length; at = 4 * Math.ceil(at / 4)) {
    at += CHUNK_HEADER_BYTES + view.getUint32(at, true);
    if (at > bytes.length) throw cutShort;
  }

  const { json, binChunks } = GLBLoader.parseSync(buffer);
  const chunk = binChunks.at(0);
  return { json, binary: chunk && new Uint8Array(buffer, chunk.byteOffset, chunk.byteLength) };
}

function validate(json: unknown, path: string): Gltf {
  const asset = versioned.safeParse(json).data?.asset;
  if (!asset) throw new InputError(`${path}: it is not glTF 2.0: it has no asset.version`);
  checkVersion(asset.minVersion ?? asset.version.replace(/^2\..*/, '2.0'), path);

  const result = gltfSchema.safeParse(json);
  if (result.success) return result.data;
  throw new InputError(`${path}: ${z.core.toDotPath(result.error.issues[0].path)} is missing or invalid`);
}

function checkVersion(version: string, path: string): void {
  if (parseFloat(version) !== 2)
    throw new InputError(`${path}: it is glTF ${version}, and only 2.0 can be read`);
}
