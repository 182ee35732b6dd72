// What the cases are built from. Each picture is four quarters, read from the top left to the bottom right.
import * as THREE from 'three';

export const [R, G, B, W, K] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
  [0, 0, 0],
];
export const grey = (value) => [value, value, value];
export const times = (color, factor) => color.map((value) => value * factor);
export const all = (color) => [color, color, color, color];
export const color = (rgb) => new THREE.Color(...rgb);
export const fromSrgb = (byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4;

export const QUARTERS = [
  [-0.5, 0.5],
  [0.5, 0.5],
  [-0.5, -0.5],
  [0.5, -0.5],
];

export function placed(object, x, y, z = 0) {
  object.position.set(x, y, z);
  return object;
}

/** It looks down −Z, at a square of this half width. */
export const overhead = (half = 1, x = 0, y = 0) =>
  placed(new THREE.OrthographicCamera(-half, half, half, -half, 0.1, 100), x, y, 5);

/** It sees one point alone. */
export const closeUp = (x = 0, y = 0) => overhead(0.002, x, y);

export function lookingAlong(x, y, z) {
  const camera = new THREE.PerspectiveCamera(2);
  camera.lookAt(x, y, z);
  return camera;
}

export const basic = (rgb = W, more) => new THREE.MeshBasicMaterial({ color: color(rgb), ...more });
export const matte = (more) => new THREE.MeshLambertMaterial({ color: color(grey(0.5)), ...more });
export const square = (material, side = 2) => new THREE.Mesh(new THREE.PlaneGeometry(side, side), material);

/** Six corners a quarter, in the order of the quarters. */
export const fourSquares = () => new THREE.PlaneGeometry(2, 2, 2, 2);

export function dataTexture(width, texels, more) {
  const values = texels.flatMap((texel) => [...texel, 1].slice(0, 4));
  const isFloat = more?.type === THREE.FloatType;
  const data = isFloat
    ? new Float32Array(values)
    : Uint8Array.from(values, (value) => Math.round(255 * value));
  return Object.assign(new THREE.DataTexture(data, width, texels.length / width), more, {
    needsUpdate: true,
  });
}

export function paintedCanvas(width, texels) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height: texels.length / width });
  const { data } = dataTexture(width, texels).image;
  canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(data), width), 0, 0);
  return canvas;
}

export const sharp = (texture, more) =>
  Object.assign(texture, { magFilter: THREE.NearestFilter, needsUpdate: true }, more);

/** A lat-long sky, coloured by the direction of each texel as three's manual gives it. */
export function panorama(colorAlong) {
  const texels = Array.from({ length: 128 * 64 }, (_, at) => {
    const azimuth = 2 * Math.PI * (((at % 128) + 0.5) / 128 - 0.5);
    const elevation = Math.PI * ((Math.floor(at / 128) + 0.5) / 64 - 0.5);
    const level = Math.cos(elevation);
    return colorAlong(level * Math.cos(azimuth), Math.sin(elevation), level * Math.sin(azimuth));
  });
  return dataTexture(128, texels, { type: THREE.FloatType, mapping: THREE.EquirectangularReflectionMapping });
}

/** Red towards +X, green towards +Y and blue towards +Z. */
export const axesSky = () => panorama((...axes) => axes.map((part) => (part > 0.3 ? 1 : 0)));

/** Its light makes a white matte surface that faces it 1. */
export const sun = (x = 0, y = 0, z = 1) => placed(new THREE.DirectionalLight(0xffffff, Math.PI), x, y, z);
export const lit = (material, light, value, more) => ({
  objects: [square(material), light].filter(Boolean),
  camera: closeUp(),
  shows: all(value.length ? value : grey(value)),
  ...more,
});
