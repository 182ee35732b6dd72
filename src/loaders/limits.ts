import { InputError } from '../core/errors.ts';

/** Far above what people bring. A file is held to these before anything that it claims is allocated. */
export const LIMITS = {
  /** Counting a mesh once, however often it is used. */
  triangles: 10_000_000,
  vertices: 30_000_000,
  /** Placed copies of meshes. */
  objects: 1_000_000,
  /** Pixels along a side of a texture. */
  textureSide: 16_384,
  /** Pixels in a sky: 16,384 by 8,192. */
  skyPixels: 2 ** 27,
  /** In one file, or in all that a zip unpacks to. */
  bytes: 2 ** 31 - 1,
  /** Times that a pbrt scene reads another such file. */
  includes: 20_000,
  /** Levels of nodes within nodes. */
  nesting: 1000,
  /** Levels of zips within zips. Model shops use two. */
  zipNesting: 3,
};

type Limit = keyof typeof LIMITS;

/** `what` completes "has 12 …", as in "triangles". */
export function checkLimit(path: string, count: number, limit: Limit, what: string = limit): void {
  if (count <= LIMITS[limit]) return;
  const [found, allowed] = [count, LIMITS[limit]].map((value) => value.toLocaleString('en'));
  throw new InputError(`${path}: it has ${found} ${what}, and the limit is ${allowed}`);
}

/** Whether it stays finite as a 32-bit float. */
export const fitsFloat = (value: number) => Number.isFinite(Math.fround(value));

export function checkTextureSize(path: string, width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw new InputError(`${path}: it holds no pixels`);
  checkLimit(path, Math.max(width, height), 'textureSide', 'pixels along a side');
}

export function checkSkySize(path: string, width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw new InputError(`${path}: it holds no pixels`);
  checkLimit(path, width * height, 'skyPixels', 'pixels');
}
