import { glMatrix } from 'gl-matrix';
import { clamp } from '../core/clamp.ts';
import { TEXTURE_SLOTS, type LayeredMaterial, type Texture } from '../scene/layered.ts';
import { defaultsOf, PARAMETERS, type MaterialChanges } from '../scene/material-parameters.ts';
import { emits, entryOf } from '../scene/materials.ts';
import type { Material } from '../scene/scene.ts';
import { texturesOf, type Atlases } from './atlas.ts';
import { lightWeight } from './emitter-table.ts';
import * as layout from './layout.ts';
import { hasVolume, mediumOf } from '../scene/medium.ts';
import type { Region } from './shelves.ts';
import { createTable, type Table } from './table.ts';
import { turnsTangents } from './tangents.ts';

const { MATERIAL_TEXEL, MATERIAL_TEXELS, MATERIAL_TYPE, MIN_ALPHA, SLOTS, TEXTURE_TEXELS, WRAP } = layout;

/** Stands in for an index of 0, by which glTF means a surface that reflects everything. */
const HUGE_IOR = 1e6;

/** Black after any distance that a float can tell from zero, yet finite. */
const MAX_ABSORPTION = 1e20;

/** At 1 the phase function has no width. */
const MAX_ANISOTROPY = 0.99;

export interface PackedMaterials {
  table: Table<Float32Array>;
  defines: Record<string, boolean>;
}

/** `atlases` must hold every texture of the materials. */
export function packMaterials(materials: Material[], atlases?: Atlases): PackedMaterials {
  let nextTexture = materials.length * MATERIAL_TEXELS;
  const table = createTable(
    Float32Array,
    nextTexture + materials.flatMap(texturesOf).length * TEXTURE_TEXELS,
  );
  materials.forEach((material, index) => {
    const write = (texel: number, values: number[]) =>
      table.texels.set(values, 4 * (index * MATERIAL_TEXELS + texel));
    const { type, tint, k = [0, 0, 0], alpha = [0, 0] } = commonValues(material);
    write(MATERIAL_TEXEL.MATERIAL_EMISSION_TYPE, [...material.emission, type]);
    write(MATERIAL_TEXEL.MATERIAL_TINT_ALPHA_X, [...tint, Math.max(alpha[0], MIN_ALPHA)]);
    write(MATERIAL_TEXEL.MATERIAL_K_ALPHA_Y, [...k, Math.max(alpha[1], MIN_ALPHA)]);

    const values: Record<string, unknown> = {
      ...(material.type === 'layered' && layeredValues(material)),
      ...mediumValues(material),
    };
    for (const [name, address] of layout.LAYERED_ADDRESSES)
      if (name in values)
        table.texels.set([values[name]].flat().map(Number), 4 * index * MATERIAL_TEXELS + address);
    const addresses = SLOTS.map(() => 0);
    for (const [slot, texture] of texturesOf(material)) {
      const atlas = TEXTURE_SLOTS[slot] === 'srgb' ? atlases!.color : atlases!.data;
      table.texels.set(textureTexels(texture, atlas.placements.get(texture.image)!), 4 * nextTexture);
      addresses[SLOTS.indexOf(slot)] = nextTexture;
      nextTexture += TEXTURE_TEXELS;
    }
    write(layout.MATERIAL_TEXTURES, addresses);
  });
  return { table, defines: definesOf(materials) };
}

/** These depend on which parts exist, not on their values (but for emission), so moving a slider recompiles nothing. */
function definesOf(materials: Material[]): Record<string, boolean> {
  const has = (type: Material['type']) => materials.some((material) => material.type === type);
  const hasPart = (partOf: (material: LayeredMaterial) => unknown) =>
    materials.some((material) => material.type === 'layered' && partOf(material));
  const parts = PARAMETERS.filter(([, { part }]) => part).map(([name, { part }]) => [
    `HAS_${part}`,
    hasPart((material: MaterialChanges) => material[name] !== undefined),
  ]);
  const slots = SLOTS.map((slot) => [
    `HAS_${layout.defineName(slot)}_TEXTURE`,
    hasPart(({ textures }) => textures[slot]),
  ]);
  const media = materials.flatMap((material) => (material.type === 'dielectric' && material.medium) || []);
  return {
    HAS_DIFFUSE: has('diffuse'),
    HAS_CONDUCTOR: has('conductor'),
    HAS_DIELECTRIC: has('dielectric'),
    HAS_LAYERED: has('layered'),
    HAS_TURNED_TANGENTS: hasPart(turnsTangents),
    HAS_COLOR_MAPS: hasPart((material) => mapBits(material, 'srgb')),
    HAS_DATA_MAPS: hasPart((material) => mapBits(material, 'linear')),
    HAS_EMISSION: materials.some(emits),
    ...Object.fromEntries([...parts, ...slots]),
    ...(media.length > 0 && { HAS_VOLUMES: true }),
    ...(media.some(({ scattering }) => scattering.some(Boolean)) && { HAS_SCATTERING: true }),
  };
}

function commonValues(material: Material): { type: number; tint: number[]; k?: number[]; alpha?: number[] } {
  switch (material.type) {
    case 'diffuse':
      return { type: MATERIAL_TYPE.DIFFUSE, tint: material.color };
    case 'conductor':
      return { type: MATERIAL_TYPE.CONDUCTOR, tint: material.eta, k: material.k, alpha: material.alpha };
    case 'dielectric': {
      // Between equal indices light goes straight on, however rough the surface.
      const alpha = Math.fround(material.ior) === 1 ? [0, 0] : material.alpha;
      return { type: MATERIAL_TYPE.DIELECTRIC, tint: [material.ior, 0, 0], alpha };
    }
    case 'layered':
      return { type: MATERIAL_TYPE.LAYERED, tint: material.color };
  }
}

/** Its parameters, with the defaults of the parts that it lacks, and what is worked out once instead of at every hit. */
function layeredValues(material: LayeredMaterial): Record<string, unknown> {
  const isSolid = hasVolume(material);
  const angle = material.anisotropy === undefined ? 0 : glMatrix.toRadian(material.anisotropyRotation);
  const derived: Partial<Record<keyof typeof layout.DERIVED_SIZES, unknown>> = {
    bumpUnit: layout.BUMP_UNIT[material.textures.bump?.unit ?? 'scene'],
    grain: [Math.cos(angle), Math.sin(angle)],
    isSolid,
    lightWeight: lightWeight(material),
    emitsBehind: material.backFace === 'same',
    colorMaps: mapBits(material, 'srgb'),
    dataMaps: mapBits(material, 'linear'),
  };
  const ior = Math.min(material.ior || HUGE_IOR, HUGE_IOR);
  // A thin wall bends no light, so it has no colours to part.
  const dispersion = isSolid ? (material.dispersion ?? 0) : 0;
  const mask = material.blendsAboveCutoff ? 2 : material.mask;
  return { ...defaultsOf('layered'), ...entryOf(material), ior, dispersion, mask, ...derived };
}

function mediumValues(material: Material) {
  const medium = mediumOf(material);
  const finite = (coefficients: number[]) => coefficients.map((own) => Math.min(own, MAX_ABSORPTION));
  return (
    medium && {
      absorption: finite(medium.absorption),
      scattering: finite(medium.scattering),
      phaseAnisotropy: clamp(medium.anisotropy, -MAX_ANISOTROPY, MAX_ANISOTROPY),
    }
  );
}

/** Emission, opacity and bumps are read apart from the rest. */
function mapBits(material: LayeredMaterial, encoding: 'srgb' | 'linear'): number {
  return texturesOf(material)
    .filter(([slot]) => TEXTURE_SLOTS[slot] === encoding && !['emission', 'opacity', 'bump'].includes(slot))
    .reduce((bits, [slot]) => bits | (1 << SLOTS.indexOf(slot)), 0);
}

function textureTexels(texture: Texture, { x, y, width, height, layer }: Region): number[] {
  const { transform, wrap, uvSet, filter, scale = 1 } = texture;
  return [
    [...transform.slice(0, 3), WRAP[wrap[0]]],
    [...transform.slice(3), WRAP[wrap[1]]],
    [x, y, width, height],
    [layer, uvSet, Number(filter === 'nearest'), scale],
  ].flat();
}
