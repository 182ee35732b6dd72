// Emissive primitives as the leaves of a light tree. A textured one is cut into pieces, finest where it glows.
import { vec3 } from 'gl-matrix';
import type { Texture } from '../scene/layered.ts';
import type { Material, Vec3 } from '../scene/scene.ts';
import type { PackedGeometry } from './geometry.ts';
import type { GlowMap } from './glow-map.ts';
import { KIND, RECORD_WORDS, WORD, recordKind } from './layout.ts';
import type { LightLeaf } from './light-tree.ts';
import { asFloats } from './table.ts';

/**
 * A piece is cut while it has more than this share of the power, spans more than this many texels, and is wider than
 * `size`. Tuned values, which change noise alone: finer pieces follow the texture better, but deepen the tree.
 */
const FINEST = { share: 1 / 256, texels: 0.5, size: 2 ** -12 };

/** The map may miss a faint texel, so every piece counts as glowing with this share of the image's mean. More wastes samples on black. */
const LEAST_GLOW = 0.02;

export interface Emitter {
  primitive: number;
  material: Material;
  /** As if it had no texture. */
  power: number;
  glow?: { texture: Texture; map: GlowMap };
}

/** A square within the range of the two numbers that choose a point on a primitive. */
type Cell = [x: number, y: number, size: number];

export function emitterLeaves(emitters: Emitter[], geometry: PackedGeometry): LightLeaf[] {
  const cutters = emitters.map((emitter) => cutterOf(emitter, geometry));
  const wholes = cutters.map((cut) => cut([0, 0, 1]));
  const total = wholes.reduce((sum, { power }) => sum + power, 0);
  return cutters.flatMap((cut, index) => {
    const refine = (piece: (typeof wholes)[number]): LightLeaf[] => {
      const [, x, y, size] = piece.data;
      if (piece.power < FINEST.share * total || !(piece.texels > FINEST.texels) || size <= FINEST.size)
        return [piece];
      return CORNERS.flatMap(([i, j]) => refine(cut([x + (i * size) / 2, y + (j * size) / 2, size / 2])));
    };
    return refine(wholes[index]);
  });
}

const CORNERS = [0, 1].flatMap((i) => [0, 1].map((j) => [i, j]));

function cutterOf({ primitive, material, power, glow }: Emitter, geometry: PackedGeometry) {
  const records = geometry.records.texels;
  const kind = recordKind(records, primitive);
  const floats = asFloats(records.subarray(primitive * RECORD_WORDS));
  const points = [0, 4, 8].map((at) => [floats[at], floats[at + 1], floats[at + 2]]);
  const isOneSided = kind !== KIND.SPHERE && !(material.type === 'layered' && material.backFace === 'same');
  const [u, v] = [1, 2].map((corner) => vec3.subtract([0, 0, 0], points[corner], points[0]));
  const axis = (isOneSided ? vec3.normalize([0, 0, 0], vec3.cross(u, u, v)) : [0, 0, 0]) as Vec3;

  return (cell: Cell): LightLeaf & { texels: number } => {
    const [x, y, size] = cell;
    const leaf = { axis, power: power * size ** 2, data: [primitive, ...cell], texels: 0 };
    if (kind === KIND.SPHERE) {
      const corners = [-1, 1].map((side) => points[0].map((own) => own + side * points[1][0]) as Vec3);
      return { ...leaf, corners };
    }
    // As `pointOnFlat` in glsl/lights/emitters.glsl.
    const places = CORNERS.map(([i, j]) => [x + i * size, y + j * size]).map(([s, t]) =>
      kind === KIND.QUAD ? [s, t] : [Math.sqrt(s) * (1 - t), Math.sqrt(s) * t],
    );
    const between = ([a, b, c]: number[][]) =>
      places.map(([s, t]) => a.map((own, at) => own + s * (b[at] - own) + t * (c[at] - own)));
    const corners = between(points) as Vec3[];
    if (!glow) return { ...leaf, corners };
    const { mean, texels } = glow.map.around(between(uvsOf(primitive, glow.texture, geometry)), glow.texture);
    return { ...leaf, corners, power: leaf.power * (mean + LEAST_GLOW * glow.map.mean), texels };
  };
}

/** At a primitive's three points, as glsl/textures/texture-point.glsl has them. */
function uvsOf(primitive: number, { uvSet }: Texture, { records, attributes, defines }: PackedGeometry) {
  if (recordKind(records.texels, primitive) === KIND.QUAD)
    return [0, 1, 2].map((corner) => [Number(corner === 1), Number(corner !== 2)]);
  const texel = defines[uvSet === 0 ? 'ATTRIBUTE_UVS' : 'ATTRIBUTE_SECOND_UVS'];
  if (texel === undefined) return [0, 1, 2].map(() => [0, 0]);
  const row = records.texels[primitive * RECORD_WORDS + WORD.row];
  const floats = asFloats(attributes.texels.subarray(4 * (row * +defines.ATTRIBUTE_TEXELS + +texel)));
  return [0, 1, 2].map((corner) => [floats[corner], floats[4 + corner]]);
}
