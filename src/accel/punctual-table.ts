import { glMatrix, vec3 } from 'gl-matrix';
import { luminance } from '../core/image.ts';
import type { Light, Vec3 } from '../scene/scene.ts';
import { PUNCTUAL_CANDIDATES, PUNCTUAL_TEXELS } from './layout.ts';
import { buildLightTree, MEAN_COSINE, type LightLeaf } from './light-tree.ts';
import { createTable, type Table } from './table.ts';

/** As KHR_lights_punctual has it: keeps a spot's edge finite when both its angles are equal. */
const MIN_CONE_WIDTH = 0.001;

/** three.js has a hard edge there, and this is as near as a float comes. */
const MIN_THREE_CONE_WIDTH = 1e-6;

export interface PackedPunctualLights {
  /** The lights, then their tree. */
  table: Table<Float32Array>;
  /** How many lights come first and are in no tree. */
  listed: number;
  /** The tree's first texel, or 0 where there is none. */
  root: number;
}

/** A spot's strength follows `cosine × scale + offset`, held between 0 and 1. */
function coneOf(light: Light): [scale: number, offset: number] {
  if (light.type !== 'spot') return [0, 1];
  const [inner, outer] = [light.innerAngle, light.outerAngle].map((angle) =>
    Math.cos(glMatrix.toRadian(angle)),
  );
  const scale =
    1 / Math.max(inner - outer, light.decay === undefined ? MIN_CONE_WIDTH : MIN_THREE_CONE_WIDTH);
  return [scale, -outer * scale];
}

export function packPunctualLights(lights: Light[], origin: Vec3): PackedPunctualLights {
  const placed = lights.filter((light) => light.type !== 'directional' && luminance(...light.intensity) > 0);
  const inTree = placed.length > PUNCTUAL_CANDIDATES ? placed : [];
  const listed = inTree.length > 0 ? lights.filter(({ type }) => type === 'directional') : lights;
  const rows = [...listed, ...inTree].map((light) => rowOf(light, origin));
  const leaves = inTree.map((light, at) => leafOf(light, rows[listed.length + at], listed.length + at));
  const tree = leaves.length > 0 ? buildLightTree(leaves).texels : [];

  const end = rows.length * PUNCTUAL_TEXELS;
  const table = createTable(Float32Array, end + tree.length / 4);
  table.texels.set(rows.flat());
  table.texels.set(tree, 4 * end);
  return { table, listed: listed.length, root: leaves.length > 0 ? end : 0 };
}

function rowOf(light: Light, origin: Vec3): number[] {
  const [scale, offset] = coneOf(light);
  const place =
    light.type === 'directional'
      ? [0, 0, 0, -1]
      : [...vec3.subtract([0, 0, 0], light.position, origin), 1 / (light.range ?? Infinity)];
  const direction = light.type === 'point' ? [0, 0, 0] : vec3.normalize([0, 0, 0], light.direction);
  const { decay = 2, bulbRadius = 0 } = light.type === 'directional' ? {} : light;
  return [...place, ...light.intensity, scale, ...direction, offset, decay, bulbRadius, 0, 0];
}

function leafOf({ type, intensity }: Light, row: number[], index: number): LightLeaf {
  const power = luminance(...intensity) / (type === 'point' ? MEAN_COSINE : 1);
  return { corners: [row.slice(0, 3) as Vec3], power, axis: row.slice(8, 11) as Vec3, data: [index] };
}
