import { gunzipSync } from 'fflate';
import type { FloatImage } from '../../core/image.ts';
import { extensionOf, viewOf, type FileSource } from '../files.ts';
import { checkLimit } from '../limits.ts';
import { decodeImage, repairSky } from '../load-image.ts';
import { imageReader, type ImageReader } from '../polygons/appearance.ts';
import { readReference } from '../references.ts';
import type { Parameters } from './parameters.ts';
import type { Pattern } from './pattern.ts';
import { Fault } from './statements.ts';

/** What the parts of one pbrt scene share. All its references are relative to its first file, as in pbrt. */
export class Context {
  readonly path: string;
  readonly files: FileSource;
  readonly warnings: string[] = [];
  readonly readImage: ImageReader;
  /** By "float" or "spectrum", a space, and the name. */
  readonly textures = new Map<string, Pattern>();
  readonly #warned = new Set<string>();
  #triangles = 0;

  constructor(path: string, files: FileSource) {
    this.path = path;
    this.files = files;
    this.readImage = imageReader(files, this.warnings);
  }

  /** Once, however often it applies. */
  warn(text: string): void {
    if (this.#warned.size < this.#warned.add(text).size) this.warnings.push(`${this.path}: ${text}`);
  }

  /** Before they are made. */
  countTriangles(count: number): void {
    checkLimit(this.path, (this.#triangles += count), 'triangles', 'triangles or more');
  }

  async read(reference: string): Promise<{ path: string; bytes: Uint8Array }> {
    const { path, bytes } = await readReference(this.files, this.path, reference);
    if (extensionOf(path) !== 'gz') return { path, bytes };
    checkLimit(path, viewOf(bytes).getUint32(bytes.length - 4, true), 'bytes');
    return { path, bytes: gunzipSync(bytes) };
  }

  async readFloatImage(reference: string): Promise<FloatImage> {
    const { path, bytes } = await this.read(reference);
    const { image, warnings } = await decodeImage(path, { read: async () => bytes });
    this.warnings.push(...warnings, ...repairSky(image, path));
    return image;
  }

  /** A parameter that may be a texture. */
  patternOf(parameters: Parameters, name: string, fallback: number, kind: 'float' | 'spectrum'): Pattern {
    const texture = parameters.textureName(name);
    if (texture === undefined) return parameters.rgb(name, fallback);
    const found = this.textures.get(`${kind} ${texture}`) ?? this.textures.get(`float ${texture}`);
    if (!found) throw new Fault(`"${name}": no ${kind} texture is named "${texture}"`);
    return found;
  }
}

export const UPGRADE = 'It is from pbrt-v3. Convert the file with: pbrt --upgrade old.pbrt > new.pbrt';
