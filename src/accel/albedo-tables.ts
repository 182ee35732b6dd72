import type { Material } from '../scene/scene.ts';
import { ALBEDO_TABLES, type AlbedoName } from './layout.ts';
import { createTable, type Table } from './table.ts';
import { hasVolume } from '../scene/medium.ts';

/** What scripts/albedo/write-tables.js writes: each channel's values at every node, in whole parts of `unit`. */
interface AlbedoFile {
  unit: number;
  channels: number[][];
}

/** Each is a chunk of its own, which a scene that does not need it never fetches. */
const FILES: Record<AlbedoName, () => Promise<{ default: AlbedoFile }>> = {
  mirror: () => import('./albedo/mirror.json'),
  sheen: () => import('./albedo/sheen.json'),
  glass: () => import('./albedo/glass.json'),
  brushedMirror: () => import('./albedo/brushedMirror.json'),
  brushedGlass: () => import('./albedo/brushedGlass.json'),
};

export interface PackedAlbedos {
  table: Table<Float32Array>;
  names: AlbedoName[];
  defines: Record<string, boolean>;
}

/** They follow from the parts that exist, not from their values, so moving a slider loads and compiles nothing. */
function tablesFor(material: Material, multipleScattering?: boolean): AlbedoName[] {
  if (material.type === 'diffuse') return [];
  if (material.type === 'conductor') return multipleScattering ? ['mirror', 'brushedMirror'] : [];
  if (material.type === 'dielectric') return multipleScattering ? ['glass', 'brushedGlass'] : [];

  const isBrushed = material.anisotropy !== undefined;
  const isGlass = multipleScattering !== false && hasVolume(material);
  const needs = {
    mirror: true,
    sheen: !!material.sheenColor,
    glass: isGlass,
    brushedMirror: isBrushed,
    brushedGlass: isBrushed && isGlass,
  };
  return ALBEDO_TABLES.map(({ name }) => name).filter((name) => needs[name]);
}

async function loadTables(tables: typeof ALBEDO_TABLES): Promise<Table<Float32Array>> {
  const table = createTable(Float32Array, tables.at(-1)?.end ?? 0);
  const load = async ({ name, start }: (typeof tables)[number]) => {
    const { unit, channels } = (await FILES[name]()).default;
    channels.forEach((values, channel) =>
      values.forEach((value, node) => (table.texels[4 * (start + node) + channel] = value * unit)),
    );
  };
  await Promise.all(tables.map(load));
  return table;
}

/** The tables that these materials read. Left out, `multipleScattering` is on for layered materials alone. */
export async function packAlbedos(
  materials: Material[],
  multipleScattering?: boolean,
  previous?: PackedAlbedos,
): Promise<PackedAlbedos> {
  const needed = new Set(materials.flatMap((material) => tablesFor(material, multipleScattering)));
  const tables = ALBEDO_TABLES.filter(({ name }) => needed.has(name));
  const names = tables.map(({ name }) => name);
  const hasPlain = materials.some(({ type }) => type === 'conductor' || type === 'dielectric');
  return {
    table: previous && String(previous.names) === String(names) ? previous.table : await loadTables(tables),
    names,
    defines: {
      USES_LAYERED_COMPENSATION: multipleScattering !== false,
      USES_PLAIN_COMPENSATION: !!multipleScattering && hasPlain,
      HAS_BRUSHED_ALBEDOS: needed.has('brushedMirror') || needed.has('brushedGlass'),
    },
  };
}
