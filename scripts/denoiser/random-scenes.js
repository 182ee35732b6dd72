// Seeded scenes for the denoiser to learn from: rooms, textured objects, and the built-in scenes in other materials.
import { BoxGeometry, CylinderGeometry, SphereGeometry, TorusKnotGeometry } from 'three';
import { loadBuiltInScene, loadBuiltInSky } from '../../src/loaders/built-in.ts';
import { BUILT_IN_SKIES } from '../../src/scene/catalog.ts';
import { layeredMaterial, textureOf } from '../../src/scene/layered.ts';
import { METALS } from '../../src/scene/material-parameters.ts';
import { EMPTY_SCENE } from '../../src/scene/scene.ts';
import { placementMatrix } from '../../src/scene/transform.ts';
import { seededRandom } from '../../tests/support/random.js';

let random;
const between = (low, high) => low + (high - low) * random();
const logBetween = (low, high) => low * (high / low) ** random();
const oneOf = (choices) => choices[Math.floor(random() * choices.length)];
const several = (count, make) => Array.from({ length: Math.round(count) }, (_, index) => make(index));

function color() {
  const [level, saturation] = [between(0.15, 0.95) ** oneOf([0.5, 1, 2]), random() ** 2];
  return several(3, () => level * (1 - saturation * random()));
}

const plain = (own) => ({ name: '', emission: [0, 0, 0], ...own });
const width = (smoothChance) => Array(2).fill(random() < smoothChance ? 0 : logBetween(0.02, 0.35));
const matte = () => plain({ type: 'diffuse', color: color() });
const glass = () => plain({ type: 'dielectric', ior: 1.5, alpha: width(0.4) });
const lamp = (power) => ({ ...matte(), emission: several(3, () => power * between(0.6, 1)) });
function metal() {
  const { eta, k } = oneOf([...Object.values(METALS), { eta: [1.4, 1.4, 1.4], k: [0.3, 0.3, 0.3] }]);
  return plain({ type: 'conductor', eta, k, alpha: width(0.15) });
}

/** Overlapping patches and lines of a few colours, with grain. */
function texture(paint) {
  const side = 256;
  const pixels = new Uint8Array(4 * side * side).fill(255);
  const [palette, grain] = [several(between(2, 6), paint), 40 * random() ** 3];
  const patch = () => several(2, () => Math.ceil(logBetween(1, side / 2)));
  for (const [wide, high] of [[side, side], ...several(logBetween(10, 600), patch)]) {
    const [left, top, rgb] = [random() * side, random() * side, oneOf(palette)];
    for (let at = 0; at < wide * high; at++) {
      const [x, y] = [(left + (at % wide)) & (side - 1), (top + at / wide) & (side - 1)];
      const shift = grain * between(-1, 1);
      for (let channel = 0; channel < 3; channel++)
        pixels[4 * (y * side + x) + channel] = Math.min(255, Math.max(0, 255 * rgb[channel] + shift));
    }
  }
  return textureOf({ name: '', width: side, height: side, pixels });
}

function textured() {
  const [bumps, roughness, metals] = [0.3 * random() ** 2, between(0.05, 0.8), oneOf([0, 0, 0.5, 1])];
  const glow = oneOf([0, 0, 0, 1]);
  const textures = {
    color: texture(() => color().map(Math.sqrt)),
    metallicRoughness: texture(() => [0, roughness * between(0.6, 1.25), Number(random() < metals)]),
    normal: texture(() => [0.5 + bumps * between(-1, 1), 0.5 + bumps * between(-1, 1), 1]),
    emission: texture(() => (random() < 0.25 ? color() : [0, 0, 0])),
  };
  return layeredMaterial({ metallic: 1, emission: Array(3).fill(glow + 1e-6), textures });
}

const [BOX, ...ROUND] = [
  new BoxGeometry(),
  new SphereGeometry(0.5, 32, 16),
  new CylinderGeometry(0.3, 0.5, 1, 24),
  new TorusKnotGeometry(0.35, 0.11, 96, 12),
].map(({ attributes: { position, normal, uv }, index }) => ({
  positions: position.array,
  normals: normal.array,
  uvs: uv.array,
  indices: new Uint32Array(index.array),
}));

const placed = (mesh, material, at) => ({ shape: 'mesh', mesh, material, transform: placementMatrix(at) });
const quad = (material, corner, u, v) => ({ shape: 'quad', corner, u, v, material });

/** Loose things, and rows of slats, whose materials lie from `first` up to `end`. */
function clutter(count, reach, first, end) {
  return several(count, () => {
    const [material, size] = [Math.floor(between(first, end)), logBetween(0.3, 1.3)];
    const [x, y, z] = [between(-reach, reach), size / 2 + 1.2 * random() ** 3, between(-reach, reach)];
    const rotate = [oneOf([0, 0, between(0, 90)]), between(0, 360), 0];
    if (random() < 0.8) {
      const scale = several(3, () => size * between(0.6, 1.2));
      return placed(oneOf([BOX, BOX, ...ROUND]), material, { scale, rotate, translate: [x, y, z] });
    }
    const [gap, scale] = [logBetween(0.06, 0.3), [logBetween(0.015, 0.06), 1.5 * size, 0.1]];
    return several(7, (slat) => placed(BOX, material, { scale, rotate, translate: [x + slat * gap, y, z] }));
  }).flat();
}

async function sky(intensity) {
  const image = await loadBuiltInSky(oneOf(Object.keys(BUILT_IN_SKIES)));
  return { color: [1, 1, 1], image, intensity, rotation: between(0, 360) };
}

function lookAt(target, distance, fov, turn = between(0, 2 * Math.PI)) {
  const offset = [Math.sin(turn), between(0.05, 0.5), Math.cos(turn)];
  const lens = random() < 0.1 ? logBetween(0.02, 0.15) : 1e-6;
  const position = target.map((value, axis) => value + distance * offset[axis]);
  return { position, target, fov, lens: { radius: lens } };
}

/** Lit through a gap in a wall, by a lamp in the open, or by one that faces the ceiling. */
async function room() {
  const lighting = oneOf(['gap', 'lamp', 'lamp', 'hidden']);
  const [gap, side] = [lighting === 'gap' ? logBetween(0.3, 3) : 0, logBetween(0.3, 2)];
  const [u, v] = [[side, 0, 0], [0, 0, side]]; // prettier-ignore
  const corner = [between(-3, 1), lighting === 'hidden' ? between(2.6, 3.1) : 3.15, between(-3, 1)];
  const wall = () => plain({ type: 'diffuse', color: color().map(Math.sqrt) });
  const materials = [
    lamp(lighting === 'gap' ? 0.1 : 40 / side ** 2),
    wall(),
    wall(),
    oneOf([matte, metal])(),
  ];
  materials.push(...several(6, matte), metal(), metal(), glass());
  const objects = [
    lighting === 'hidden' ? quad(0, corner, v, u) : quad(0, corner, u, v),
    quad(3, [-4, 0, -4], [0, 0, 8], [8, 0, 0]),
    quad(1, [-4, 3.2, -4], [8, 0, 0], [0, 0, 8]),
    quad(1, [-4, 0, -4], [8, 0, 0], [0, 3.2, 0]),
    quad(1, [-4, 0, 4], [0, 3.2, 0], [8, 0, 0]),
    quad(2, [-4, 0, -4], [0, 3.2, 0], [0, 0, 8]),
    quad(2, [4, 0, -4], [0, 0, 8 - gap], [0, 3.2, 0]),
    ...clutter(between(6, 20), 2, 4, materials.length),
  ];
  const target = [between(-0.4, 0.4), between(0.2, 1.5), between(-0.4, 0.4)];
  const camera = lookAt(target, 3.4, logBetween(16, 50));
  return { materials, objects, camera, environment: await sky(lighting === 'gap' ? 3 : 0.01) };
}

async function stillLife() {
  const materials = several(4, textured);
  const objects = [placed(oneOf([BOX, ...ROUND]), 0, { scale: 1.2, translate: [0, 0.6, 0] })];
  objects.push(...clutter(between(1, 6), 1, 1, 4));
  const setting = oneOf([{}, {}, { background: 'transparent', ground: 'shadow' }]);
  if (!setting.ground && random() < 0.3) objects.push(quad(1, [-4, 0, -4], [0, 0, 8], [8, 0, 0]));
  const target = [between(-0.7, 0.7), between(0, setting.ground ? 0.3 : 1), between(-0.7, 0.7)];
  const camera = lookAt(target, 5, logBetween(8, 30));
  return { materials, objects, camera, environment: await sky(1), ...setting };
}

async function restyled() {
  const name = oneOf(['orb-conductor', 'orb-dielectric', 'orb-dielectric', 'roughness-ladder']);
  const scene = await loadBuiltInScene(name);
  const materials = scene.materials.map(({ type }) =>
    type === 'dielectric' ? glass() : oneOf([metal, metal, metal, matte])(),
  );
  const { position, target, fov } = scene.camera;
  const distance = Math.hypot(...position.map((value, axis) => value - target[axis]));
  const aim = target.map((value) => value + between(-0.9, 0.6));
  const camera = lookAt(aim, distance, fov * logBetween(0.2, 0.6));
  return { objects: scene.objects, materials, camera, environment: await sky(1) };
}

export async function randomScene(index) {
  random = seededRandom(7919 * index);
  return { ...EMPTY_SCENE, bounces: 7, ...(await [room, stillLife, restyled][index % 3]()) };
}
