import { checkLimit } from '../limits.ts';
import type { Asset } from './asset.ts';
import type { GltfAccessor } from './schema.ts';

const COMPONENT_TYPES = {
  5120: { Storage: Int8Array, largest: 127 },
  5121: { Storage: Uint8Array, largest: 255 },
  5122: { Storage: Int16Array, largest: 32_767 },
  5123: { Storage: Uint16Array, largest: 65_535 },
  5125: { Storage: Uint32Array, largest: 2 ** 32 - 1 },
  5126: { Storage: Float32Array, largest: 1 },
};

const WIDTHS: Partial<Record<string, number>> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

type ComponentType = keyof typeof COMPONENT_TYPES;
type Components = InstanceType<(typeof COMPONENT_TYPES)[ComponentType]['Storage']>;

/** Component `c` of element `i` is `values[i * stride + c] / divisor`. */
export interface Elements {
  values: ArrayLike<number>;
  count: number;
  width: number;
  stride: number;
  divisor: number;
}

export function divisorOf(asset: Asset, index: number): number {
  return asset.item('accessors', index).normalized ? componentTypeOf(asset, index).largest : 1;
}

/** Reads in place where it can. `widths` are the numbers of components that the caller accepts. */
export async function readAccessor(asset: Asset, index: number, ...widths: number[]): Promise<Elements> {
  const accessor = asset.item('accessors', index);
  const { count, type, bufferView, sparse } = accessor;
  const width = WIDTHS[type];
  if (!width || !widths.includes(width)) throw asset.fault(`accessors[${index}] cannot be a ${type} here`);
  checkLimit(asset.path, count, 'vertices', `elements in accessors[${index}]`);
  const { Storage } = componentTypeOf(asset, index);
  const divisor = divisorOf(asset, index);

  const stored =
    bufferView === undefined
      ? { values: new Uint8Array(width), stride: 0 }
      : await readRun(asset, index, { ...accessor, bufferView }, width);
  if (!sparse) return { ...stored, count, width, divisor };

  const values = new Storage(count * width);
  if (bufferView !== undefined)
    for (let i = 0; i < count; i++)
      for (let c = 0; c < width; c++) values[i * width + c] = stored.values[i * stored.stride + c];
  const places = await readRun(asset, index, { ...sparse.indices, count: sparse.count }, 1);
  const changes = await readRun(asset, index, { ...accessor, ...sparse.values, count: sparse.count }, width);
  for (let i = 0; i < sparse.count; i++) {
    const place = places.values[i * places.stride];
    if (!(place >= 0 && place < count))
      throw asset.fault(`accessors[${index}] has a sparse index past its end`);
    for (let c = 0; c < width; c++) values[place * width + c] = changes.values[i * changes.stride + c];
  }
  return { values, count, width, stride: width, divisor };
}

/**
 * The `chosen` elements, or all, as `width` finite floats each. Components that the source lacks are `filler`.
 */
export function toFloats(source: Elements, width: number, chosen?: Uint32Array, filler = 0): Float32Array {
  const { values, stride, divisor } = source;
  const count = chosen?.length ?? source.count;
  const shared = Math.min(width, source.width);
  // A signed integer has one more negative value than positive, and both of the lowest two mean -1.
  const lowest = divisor === 1 ? -Infinity : -1;
  const floats = new Float32Array(count * width);
  if (shared < width) floats.fill(filler);
  for (let i = 0; i < count; i++) {
    const at = (chosen ? chosen[i] : i) * stride;
    for (let c = 0; c < shared; c++) {
      const value = values[at + c];
      floats[i * width + c] = Number.isFinite(value) ? Math.max(value / divisor, lowest) : 0;
    }
  }
  return floats;
}

function componentTypeOf(asset: Asset, index: number) {
  const { componentType } = asset.item('accessors', index);
  if (componentType in COMPONENT_TYPES) return COMPONENT_TYPES[componentType as ComponentType];
  throw asset.fault(`accessors[${index}] has the unknown componentType ${componentType}`);
}

type Run = Required<Pick<GltfAccessor, 'bufferView' | 'byteOffset' | 'componentType' | 'count'>>;

async function readRun(
  asset: Asset,
  index: number,
  { bufferView, byteOffset, componentType, count }: Run,
  width: number,
): Promise<{ values: Components; stride: number }> {
  const { Storage } = COMPONENT_TYPES[componentType as ComponentType];
  const size = Storage.BYTES_PER_ELEMENT;
  const stride = (asset.item('bufferViews', bufferView).byteStride || width * size) / size;
  if (!Number.isInteger(stride) || stride < width)
    throw asset.fault(`the byteStride of bufferViews[${bufferView}] does not fit accessors[${index}]`);

  const length = count && (count - 1) * stride + width;
  const bytes = (await asset.bufferView(bufferView)).subarray(byteOffset, byteOffset + length * size);
  if (bytes.length < length * size)
    throw asset.fault(`accessors[${index}] runs past the end of bufferViews[${bufferView}]`);
  const aligned = bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  return { values: new Storage(aligned.buffer as ArrayBuffer, aligned.byteOffset, length), stride };
}
