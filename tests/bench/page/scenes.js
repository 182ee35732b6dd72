import { SphereGeometry, TorusKnotGeometry } from 'three';
import { loadBuiltInScene } from '../../../src/loaders/built-in.ts';
import { loadScene } from '../../../src/loaders/load-scene.ts';
import { layeredMaterial, textureOf } from '../../../src/scene/layered.ts';
import { placementMatrix } from '../../../src/scene/transform.ts';

export const SERVED_FILES = { read: async (path) => new Uint8Array(await (await fetch(path)).arrayBuffer()) };

const reference = (name) => loadScene(`/tests/reference/${name}.json`, SERVED_FILES);

function meshOf({ attributes, index }) {
  const { position, normal, uv } = attributes;
  return {
    positions: position.array,
    normals: normal.array,
    uvs: uv.array,
    indices: new Uint32Array(index.array),
  };
}

/** The peer has no exact spheres, so both tracers get the same triangles. */
function withoutSpheres(scene) {
  const tessellate = ({ center, radius, material }) => {
    const mesh = meshOf(new SphereGeometry(radius, 64, 32));
    return { shape: 'mesh', mesh, transform: placementMatrix({ translate: center }), material };
  };
  return { ...scene, objects: scene.objects.map((own) => (own.shape === 'sphere' ? tessellate(own) : own)) };
}

/** `paint` gets two waves, from −1 to 1, and returns RGB from 0 to 1. */
function weave(name, paint) {
  const side = 1024;
  const pixels = new Uint8Array(4 * side * side).fill(255);
  for (let pixel = 0; pixel < side * side; pixel++) {
    const [u, v] = [(pixel % side) / side, Math.floor(pixel / side) / side];
    const rgb = paint(Math.sin(128 * Math.PI * u), Math.sin(12 * Math.PI * v));
    pixels.set(
      rgb.map((value) => 255 * value),
      4 * pixel,
    );
  }
  return textureOf({ name, width: side, height: side, pixels });
}

/** The knot scene with a smooth knot of metal and plastic, under colour, metal-roughness and normal maps. */
async function texturedKnot() {
  const scene = await reference('knot-conductor');
  const [floor, knot] = scene.objects;
  const textures = {
    color: weave('colour', (a, b) => (a * b > 0 ? [0.95, 0.8, 0.5] : [0.15, 0.35, 0.7])),
    metallicRoughness: weave('metal', (a, b) => [0, 0.4 + 0.15 * a, Number(a * b > 0)]),
    normal: weave('normal', (a, b) => [0.5 + 0.12 * a, 0.5 + 0.12 * b, 0.98]),
  };
  return {
    ...scene,
    objects: [floor, { ...knot, mesh: meshOf(new TorusKnotGeometry(0.65, 0.22, 256, 32)) }],
    materials: scene.materials.with(knot.material, layeredMaterial({ metallic: 1, textures })),
  };
}

const SCENES = {
  'knot-conductor': () => reference('knot-conductor'),
  'knot-dielectric': () => reference('knot-dielectric'),
  'orb-conductor': () => loadBuiltInScene('orb-conductor'),
  'textured-knot': texturedKnot,
};

/** One of the names above, or the address of a model. */
export async function benchScene(name) {
  return withoutSpheres(await (SCENES[name]?.() ?? loadScene(name, SERVED_FILES)));
}
