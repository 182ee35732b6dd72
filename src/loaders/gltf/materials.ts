import { once } from '../../core/once.ts';
import { layeredMaterial, type LayeredMaterial, type TextureSlot } from '../../scene/layered.ts';
import type { Asset } from './asset.ts';
import { describeMaterial } from './material-factors.ts';
import { materialSchema, type TextureInfo } from './material-schema.ts';
import type { UvLayout } from './primitive.ts';
import type { GltfPrimitive } from './schema.ts';
import { texCoordOf, textureReader } from './textures.ts';

interface Surface {
  material: LayeredMaterial;
  uvLayout: UvLayout;
}

/** Primitives that share a material get the same object. One that names none gets glTF's default. */
export function materialReader(asset: Asset): (primitive: GltfPrimitive) => Promise<Surface> {
  const readTexture = textureReader(asset);

  const read = async (index: number | undefined, hasColors: boolean): Promise<Surface> => {
    const source = index === undefined ? materialSchema.parse({}) : asset.item('materials', index);
    const name = source.name || (index === undefined ? 'default' : `material ${index}`);
    const { maps, ...factors } = describeMaterial(source, hasColors);
    const material = layeredMaterial({ ...factors, name });

    const used = Object.entries(maps).filter(([, info]) => info) as [TextureSlot, TextureInfo][];
    const sets = chooseUvSets(used.map(([, info]) => texCoordOf(info)));
    for (const [slot, info] of used) {
      const uvSet = sets.indexOf(texCoordOf(info));
      if (uvSet < 0) asset.warn(`"${name}" uses more than two UV sets, so its ${slot} texture was left out`);
      const texture = uvSet < 0 ? undefined : await readTexture(info, uvSet as 0 | 1);
      if (texture) material.textures[slot] = texture;
    }
    // The factor is usually white, so without its texture the whole surface would glow.
    if (maps.emission && !material.textures.emission && !source.extensions?.KHR_materials_unlit)
      material.emission = [0, 0, 0];

    const { normal, clearcoatNormal, anisotropy } = material.textures;
    const tangentUvSet = (normal ?? clearcoatNormal ?? anisotropy)?.uvSet ?? 0;
    return { material, uvLayout: { sets, tangentUvSet } };
  };

  const plain = once((index?: number) => read(index, false));
  const coloredUnlit = once((index: number) => read(index, true));
  return ({ material: index, attributes }) => {
    const isUnlit = index !== undefined && asset.item('materials', index).extensions?.KHR_materials_unlit;
    return isUnlit && 'COLOR_0' in attributes ? coloredUnlit(index) : plain(index);
  };
}

/** A mesh has room for two sets. Set 0 keeps its place if it can, since it also gives the tangents. */
function chooseUvSets(wanted: number[]): number[] {
  const sets = [...new Set([...wanted, 0])].slice(0, 2);
  return sets.sort((a, b) => a - b);
}
