import { luminance } from '../core/image.ts';
import { hasPatternedEmission } from '../scene/materials.ts';
import type { Material } from '../scene/scene.ts';
import { KIND, RECORD_WORDS, ownMaterial, recordKind } from './layout.ts';
import { primitiveArea } from './primitives.ts';
import { asFloats, createTable, type Table } from './table.ts';

export interface PackedEmitters {
  /** A row is a chance (a float's bits), the primitive taken with that chance, and the one taken otherwise. */
  table: Table<Uint32Array>;
  count: number;
  /** The sum of area times luminance. */
  power: number;
}

/**
 * How keenly light sampling seeks a material out, for each unit of area. A dim emissive texture is mostly
 * black, and would waste shadow rays, so paths are left to find it.
 */
export function lightWeight(material: Material): number {
  const isDimTexture = hasPatternedEmission(material) && Math.max(...material.emission) <= 1;
  return isDimTexture ? 0 : luminance(...material.emission);
}

/** Lists the emissive primitives in an alias table (Vose 1991), to choose one by power in one fetch. */
export function packEmitters(records: Uint32Array, materials: Material[]): PackedEmitters {
  const { primitives, powers } = findEmitters(records, materials);
  const count = primitives.length;
  const power = powers.reduce((sum, own) => sum + own, 0);
  const table = createTable(Uint32Array, count);
  const chances = asFloats(table.texels);

  const shares = powers.map((own) => (own * count) / power);
  const under: number[] = [];
  const over: number[] = [];
  const file = (row: number) => (shares[row] < 1 ? under : over).push(row);
  primitives.forEach((primitive, row) => {
    table.texels.fill(primitive, 4 * row + 1, 4 * row + 3);
    file(row);
  });
  while (under.length > 0 && over.length > 0) {
    const [row, donor] = [under.pop()!, over.pop()!];
    chances[4 * row] = shares[row];
    table.texels[4 * row + 2] = primitives[donor];
    shares[donor] -= 1 - shares[row];
    file(donor);
  }
  return { table, count, power };
}

function findEmitters(
  records: Uint32Array,
  materials: Material[],
): { primitives: number[]; powers: number[] } {
  const found = { primitives: [] as number[], powers: [] as number[] };
  const luminances = materials.map(lightWeight);
  if (luminances.every((value) => value === 0)) return found;

  const floats = asFloats(records);
  for (let index = 0; (index + 1) * RECORD_WORDS <= records.length; index++) {
    const brightness =
      recordKind(records, index) < KIND.NODE ? (luminances[ownMaterial(records, index) ?? -1] ?? 0) : 0;
    const power = brightness && brightness * primitiveArea(records, floats, index);
    if (power > 0) {
      found.primitives.push(index);
      found.powers.push(power);
    }
  }
  return found;
}
