import * as z from 'zod/mini';
import { UniqueNames } from '../core/names.ts';
import { FLOOR_MATERIAL } from './floor.ts';
import { defaultsOf, METALS, PARAMETERS, type MaterialChanges, type Rgb } from './material-parameters.ts';
import { alphaPair, emits, entryOf, isLamp, materialOf } from './materials.ts';
import type { Material } from './scene.ts';
import { KIND_SCHEMAS, MATERIAL_TYPES, type MaterialEntry } from './schema-materials.ts';
import { oneOf, record } from './schema-parts.ts';

/** The page's controls, and so links, also set each α alone, and a metal of null for the material's own. */
export type MaterialEdit = Omit<MaterialChanges, 'metal'> & {
  metal?: MaterialChanges['metal'] | null;
  alphaX?: number;
  alphaY?: number;
};

/** Dupuy and Benyoub's profiling set-up: every material that emits nothing becomes a GGX surface of one type. */
export type MaterialOverride = MaterialEdit & { type: 'conductor' | 'dielectric' };

const editKeys = {
  ...Object.fromEntries(PARAMETERS.map(([name, { kind }]) => [name, z.optional(KIND_SCHEMAS[kind])])),
  metal: z.nullish(KIND_SCHEMAS.metal),
  alphaX: z.optional(KIND_SCHEMAS.share),
  alphaY: z.optional(KIND_SCHEMAS.share),
};
const typeIn = <Type extends string>(types: readonly Type[]) => z.enum(types, oneOf(types));

export const materialEdit: z.ZodMiniType<MaterialEdit> = record({
  type: z.optional(typeIn(MATERIAL_TYPES)),
  ...editKeys,
});
export const materialOverride: z.ZodMiniType<MaterialOverride> = record({
  type: typeIn(['conductor', 'dielectric']),
  ...editKeys,
});

/** What an edit that names no metal makes of a non-metal. Released links rely on it. */
const EDITED_METAL = 'gold';

/** Every value of the edited material: the edit's, else the material's, else the default of the new type. */
export function editedEntry(material: Material, edit: MaterialEdit = {}): MaterialEntry {
  const { type = material.type, metal, alphaX, alphaY, ...changes } = edit;
  const own = entryOf(material);
  if (type !== material.type) {
    // Without its texture, a glow that was meant for a visor would cover the whole helmet.
    if (!isLamp(material)) own.emission = undefined;
    own.color &&= own.color.map((channel) => Math.min(channel, 1)) as Rgb;
    own.ior ||= undefined;
    own.metal = EDITED_METAL;
  }
  const given = [
    defaultsOf(type),
    own,
    metal ? { metal, eta: METALS[metal].eta, k: METALS[metal].k } : {},
    changes,
  ]
    .flatMap((values) => Object.entries(values))
    .filter(([, value]) => value !== undefined);
  const entry: MaterialEntry = { ...Object.fromEntries(given), type };
  if (entry.alpha === undefined) return entry;
  const [x, y] = alphaPair(entry.alpha);
  return { ...entry, alpha: [alphaX ?? x, alphaY ?? y] };
}

function editMaterial(material: Material, edit: MaterialEdit = {}): Material {
  const changesNothing = Object.entries(edit).every(
    ([key, value]) => key === 'type' && value === material.type,
  );
  return changesNothing ? material : materialOf(material.name, editedEntry(material, edit), material);
}

/** The material as the override's type, before the override's other keys. Nothing for emitters and our floor. */
export function overridden(material: Material, override?: MaterialOverride | null): Material | undefined {
  if (!override || emits(material) || material === FLOOR_MATERIAL) return undefined;
  if (material.type === override.type) return material;
  return materialOf(material.name, { type: override.type, alpha: entryOf(material).alpha });
}

/** `edits` go by index. The override sets aside those of the materials that it covers. */
export function editMaterials(
  materials: Material[],
  edits: Record<string | number, MaterialEdit>,
  override?: MaterialOverride | null,
): { materials: Material[]; warnings: string[] } {
  // On many a model one such material covers everything, and the override would seem to be broken.
  const kept = override ? materials.filter((material) => emits(material) && !isLamp(material)) : [];
  return {
    materials: materials.map((material, index) => {
      const converted = overridden(material, override);
      return converted ? editMaterial(converted, override!) : editMaterial(material, edits[index]);
    }),
    warnings: kept.map(({ name }) => `The material "${name}" emits light through a texture, so it was kept.`),
  };
}

/** A name for each material. Where the scene's repeat, they are numbered. */
export function materialNames({ materials }: { materials: Material[] }): string[] {
  const names = new UniqueNames();
  return materials.map(({ name }) => names.take(name));
}
