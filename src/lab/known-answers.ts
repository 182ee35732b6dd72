// Small scenes whose pictures have a closed form. Each uses another part of the tracer.
import { layeredMaterial, textureOf } from '../scene/layered.ts';
import { materialOf } from '../scene/materials.ts';
import { EMPTY_SCENE, type Material, type Quad, type Scene } from '../scene/scene.ts';

export interface KnownAnswer {
  scene: Scene;
  /** The mean of the red channel. */
  expected: number;
}

const GREY = materialOf('grey', { type: 'diffuse', color: [0.5, 0.5, 0.5] });
const LAMP = materialOf('lamp', { type: 'diffuse', color: [0, 0, 0], emission: [1, 1, 1] });
const WHITE_SKY: Scene['environment'] = { color: [1, 1, 1], intensity: 1, rotation: 0 };

/** It faces the camera, which sees a small patch at its middle. */
const WALL: Quad = { shape: 'quad', corner: [-1, -1, 0], u: [2, 0, 0], v: [0, 2, 0], material: 0 };

const known = (name: string, expected: number, parts: Partial<Scene>): KnownAnswer => ({
  expected,
  scene: {
    ...EMPTY_SCENE,
    name,
    camera: { position: [0, 0, 0.5], target: [0, 0, 0], fov: 2 },
    materials: [GREY],
    objects: [WALL],
    bounces: 32,
    ...parts,
  },
});

/** What absorbs nothing vanishes under an even sky. */
const furnace = (name: string, material: Material) =>
  known(name, 1, {
    environment: WHITE_SKY,
    materials: [material],
    objects: [{ shape: 'sphere', center: [0, 0, 0], radius: 0.01, material: 0 }],
  });

/** Of a square whose half side equals its distance, seen from its axis. */
const FORM_FACTOR = (4 / Math.PI) * Math.SQRT1_2 * Math.atan(Math.SQRT1_2);

const TEXEL = { name: 'texel', width: 1, height: 1, pixels: new Uint8Array([188, 0, 0, 255]) };

export const KNOWN_ANSWERS = [
  known('Grey wall under a sky image', 0.5, {
    environment: { ...WHITE_SKY, image: { width: 8, height: 4, data: new Float32Array(96).fill(1) } },
  }),
  known('Grey wall under a point light', 0.5 / Math.PI, {
    lights: [{ type: 'point', position: [0, 0, 2], intensity: [4, 4, 4] }],
  }),
  known('Grey wall under a square lamp', 0.5 * FORM_FACTOR, {
    materials: [GREY, LAMP],
    objects: [WALL, { ...WALL, corner: [-1, -1, 1], u: WALL.v, v: WALL.u, material: 1 }],
  }),
  furnace('Glass ball under an even sky', materialOf('glass', { type: 'dielectric', alpha: 0 })),
  furnace('Rough white metal under an even sky', layeredMaterial({ metallic: 1, roughness: 0.7 })),
  known('Glowing sRGB texture', ((188 / 255 + 0.055) / 1.055) ** 2.4, {
    materials: [layeredMaterial({ emission: [1, 1, 1], textures: { emission: textureOf(TEXEL) } })],
  }),
];
