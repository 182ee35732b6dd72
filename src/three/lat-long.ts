// Any of three's skies as a lat-long image.
import * as THREE from 'three';
import { clamp } from '../core/clamp.ts';
import type { FloatImage } from '../core/image.ts';
import { latLongWidth, readBackSky } from './read-back.ts';
import { is, type Reading } from './reading.ts';
import { decoderOf, isOnGpuAlone, readTexels, rendererFor, type Texels } from './texels.ts';

type Radiance = (direction: THREE.Vector3) => number[];

export function skyImage(texture: THREE.Texture, reading: Reading): FloatImage {
  if (isOnGpuAlone(texture)) return imageOfFloats(readBackSky(texture, rendererFor(reading)));
  if (!is<THREE.CubeTexture>(texture, 'isCubeTexture')) {
    const texels = readTexels(texture, reading);
    return linearImage(texels, !texels.isFlipped);
  }
  const faces = [0, 1, 2, 3, 4, 5].map((at) => {
    const face = texture.images[at];
    const image = is<THREE.DataTexture>(face, 'isDataTexture') ? face.image : (face ?? null);
    const texels = readTexels(texture, reading, image);
    return linearImage(texels, texels.isFlipped);
  });
  return cubeImage(faces);
}

/** A linear image of floats that were read back from three, bottom row first. */
export const imageOfFloats = (floats: Omit<Texels, 'isSrgb' | 'isFlipped'>) =>
  linearImage({ ...floats, isSrgb: false, isFlipped: false }, true);

function linearImage(texels: Texels, reversesRows: boolean): FloatImage {
  const { width, height } = texels;
  const decode = decoderOf(texels);
  const data = new Float32Array(3 * width * height);
  for (let y = 0, to = 0; y < height; y++) {
    const row = 4 * width * (reversesRows ? height - 1 - y : y);
    for (let at = row; at < row + 4 * width; at += 4) {
      for (let channel = 0; channel < 3; channel++) {
        const value = decode(texels.data[at + channel]);
        data[to++] = value > 0 && value < Infinity ? value : 0;
      }
    }
  }
  return { width, height, data };
}

export function latLongImage(wanted: number, radiance: Radiance): FloatImage {
  const height = Math.max(Math.ceil(wanted / 2), 64);
  const width = 2 * height;
  const data = new Float32Array(3 * width * height);
  const direction = new THREE.Vector3();
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [polar, azimuth] = [(Math.PI * (y + 0.5)) / height, 2 * Math.PI * ((x + 0.5) / width - 0.5)];
      direction.set(
        Math.sin(polar) * Math.cos(azimuth),
        Math.cos(polar),
        Math.sin(polar) * Math.sin(azimuth),
      );
      data.set(radiance(direction), 3 * (y * width + x));
    }
  }
  return { width, height, data };
}

/** Looks directions up in a lat-long image that is turned by `turn`. */
export function radianceOf(image: FloatImage, turn: THREE.Euler): Radiance {
  const back = new THREE.Quaternion().setFromEuler(turn).invert();
  const own = new THREE.Vector3();
  return (direction) => {
    const { x, y, z } = own.copy(direction).applyQuaternion(back);
    return bilinear(image, 0.5 + Math.atan2(z, x) / (2 * Math.PI), Math.acos(clamp(y, -1, 1)) / Math.PI);
  };
}

/** three mirrors a cube of pictures, whose convention is left-handed. */
function cubeImage(faces: FloatImage[]): FloatImage {
  return latLongImage(latLongWidth(faces[0].width), (direction) => {
    const [x, y, z] = [-direction.x, direction.y, direction.z];
    const reach = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
    // OpenGL's table of faces, with their right and their down.
    const [face, right, down] =
      reach === Math.abs(x)
        ? [x > 0 ? 0 : 1, -Math.sign(x) * z, -y]
        : reach === Math.abs(y)
          ? [y > 0 ? 2 : 3, x, Math.sign(y) * z]
          : [z > 0 ? 4 : 5, Math.sign(z) * x, -y];
    return bilinear(faces[face], 0.5 + right / (2 * reach), 0.5 + down / (2 * reach));
  });
}

function bilinear({ width, height, data }: FloatImage, u: number, v: number): number[] {
  const [x, y] = [clamp(u * width - 0.5, 0, width - 1), clamp(v * height - 0.5, 0, height - 1)];
  const { lerp } = THREE.MathUtils;
  const along = (row: number, channel: number) =>
    lerp(
      data[3 * (row * width + Math.floor(x)) + channel],
      data[3 * (row * width + Math.ceil(x)) + channel],
      x % 1,
    );
  return [0, 1, 2].map((channel) => lerp(along(Math.floor(y), channel), along(Math.ceil(y), channel), y % 1));
}
