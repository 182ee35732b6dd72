import { FloatType } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import type { FloatImage } from '../core/image.ts';
import { toArrayBuffer } from './files.ts';
import { imageOfRgba } from './rgba.ts';

export function parse(bytes: Uint8Array): FloatImage {
  const { data, width, height } = new EXRLoader().setDataType(FloatType).parse(toArrayBuffer(bytes));
  if (!data || !width || !height) throw new Error('it holds no pixels');
  return imageOfRgba(data, width, height, 'bottom');
}
