import { UniqueNames } from '../../core/names.ts';
import type { Asset } from './asset.ts';
import type { GltfPrimitive } from './schema.ts';

/** Of KHR_materials_variants. People choose by name, so each gets one of its own. */
export function readVariantNames(asset: Asset): string[] {
  const names = new UniqueNames();
  const variants = asset.json.extensions?.KHR_materials_variants?.variants ?? [];
  return variants.map(({ name }, index) => names.take(name || `variant ${index}`));
}

/** The primitive's material in each of the file's variants. Nothing, if no variant maps it. */
export function variantMaterials(asset: Asset, primitive: GltfPrimitive): (number | undefined)[] | undefined {
  const variants = asset.json.extensions?.KHR_materials_variants?.variants ?? [];
  const given = primitive.extensions?.KHR_materials_variants?.mappings ?? [];
  const mappings = given.filter(({ material }) => material < asset.json.materials.length);
  if (mappings.length < given.length) asset.warn('a variant names a material that does not exist');
  if (mappings.length === 0) return undefined;
  const mapped = new Map(
    mappings.flatMap(({ material, variants }) => variants.map((one) => [one, material])),
  );
  return variants.map((_, index) => mapped.get(index) ?? primitive.material);
}
