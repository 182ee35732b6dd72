import { InputError } from '../../core/errors.ts';
import { once } from '../../core/once.ts';
import type { FileSource } from '../files.ts';
import { checkLimit } from '../limits.ts';
import { readReference } from '../references.ts';
import { openContainer } from './container.ts';
import type { Gltf, MeshoptView } from './schema.ts';

type ListName = { [Key in keyof Gltf]-?: Gltf[Key] extends object[] ? Key : never }[keyof Gltf];

/** Meshopt's best case stores a byte of each of 256 vertices in two bits. A file that claims more is damaged. */
const BEST_MESHOPT_RATIO = 1024;

/**
 * An open glTF file. Buffers are read and decompressed when first asked for, so that one which holds only
 * animations may be missing. loaders.gl's GLTFLoader would allocate whatever a buffer claims, and read them all.
 */
export class Asset {
  readonly path: string;
  readonly json: Gltf;
  readonly warnings = new Set<string>();
  hasBrokenTriangles = false;
  private readonly files: FileSource;
  private readonly binary?: Uint8Array;
  private decompressedBytes = 0;

  constructor(bytes: Uint8Array, path: string, files: FileSource) {
    this.path = path;
    this.files = files;
    ({ json: this.json, binary: this.binary } = openContainer(bytes, path));
  }

  fault(cause: string): InputError {
    return new InputError(`${this.path}: ${cause}`);
  }

  warn(text: string): void {
    this.warnings.add(`${this.path}: ${text}`);
  }

  item<Name extends ListName>(list: Name, index: number): Gltf[Name][number] {
    const item = this.json[list].at(index);
    if (!item) throw this.fault(`it refers to ${list}[${index}], which does not exist`);
    return item;
  }

  reference(uri: string): Promise<{ path: string; bytes: Uint8Array }> {
    return readReference(this.files, this.path, uri);
  }

  readonly bufferView = once(async (index: number): Promise<Uint8Array> => {
    const view = this.item('bufferViews', index);
    const meshopt = view.extensions?.KHR_meshopt_compression ?? view.extensions?.EXT_meshopt_compression;
    const { buffer, byteOffset, byteLength } = meshopt ?? view;
    const bytes = (await this.buffer(buffer)).subarray(byteOffset, byteOffset + byteLength);
    if (bytes.length < byteLength)
      throw this.fault(`bufferViews[${index}] runs past the end of its buffer, which may be cut short`);
    return meshopt ? this.decompress(bytes, meshopt, index) : bytes;
  });

  private readonly buffer = once(async (index: number): Promise<Uint8Array> => {
    const { uri } = this.item('buffers', index);
    if (!uri) {
      if (!this.binary) throw this.fault(`buffers[${index}] has no data`);
      return this.binary;
    }
    try {
      return (await this.reference(uri)).bytes;
    } catch (error) {
      if (!(error instanceof InputError) || error.message.startsWith(`${this.path}: `)) throw error;
      throw this.fault(`it needs its buffer: ${error.message}`);
    }
  });

  private async decompress(source: Uint8Array, view: MeshoptView, index: number): Promise<Uint8Array> {
    const { count, byteStride, mode, filter } = view;
    const damaged = this.fault(`the meshopt data in bufferViews[${index}] is damaged`);
    if (count * byteStride > BEST_MESHOPT_RATIO * source.length) throw damaged;
    this.decompressedBytes += count * byteStride;
    checkLimit(this.path, this.decompressedBytes, 'bytes', 'bytes once decompressed');
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    try {
      const target = new Uint8Array(count * byteStride);
      MeshoptDecoder.decodeGltfBuffer(target, count, byteStride, source, mode, filter);
      return target;
    } catch {
      throw damaged;
    }
  }
}
