// loaders.gl's OBJ reader loses which faces have which material, mixes lines and points into the triangles, fans
// concave polygons and throws on unknown statements. Its MTL reader lacks opacity, PBR keys and map options.
import type { FileSource } from '../files.ts';
import type { Model, ModelPart } from '../model.ts';
import { imageReader, matteMaterial } from '../polygons/appearance.ts';
import { buildMeshes } from '../polygons/polygons.ts';
import { findEntries } from './libraries.ts';
import { readMaps } from './maps.ts';
import { materialOf } from './material.ts';
import { writerOf } from './mtl.ts';
import { readStatements } from './statements.ts';

export async function parse(bytes: Uint8Array, path: string, files: FileSource): Promise<Model> {
  const warnings: string[] = [];
  const { polygons, materialNames, libraries } = readStatements(bytes, path, warnings);
  const meshes = buildMeshes(polygons, path, warnings);
  const names = meshes.map(({ group }) => materialNames[group]);
  const entries = await findEntries(names, libraries, path, files, warnings);

  const readImage = imageReader(files, warnings);
  const painted = matteMaterial('vertex colours');
  const unrendered = new Set<string>();
  const parts: ModelPart[] = [];
  for (const [index, { mesh, transform }] of meshes.entries()) {
    const entry = entries[index];
    if (!entry) {
      parts.push({ mesh, transform, material: mesh.colors && painted });
      continue;
    }
    const maps = await readMaps(entry, readImage, unrendered);
    // Scans carry the same colours twice, and their product would be too dark.
    if (maps.color && mesh.uvs) mesh.colors = undefined;
    const material = materialOf(entry, maps, mesh.colors !== undefined);
    if (material.type === 'layered' && material.opacity === 0)
      warnings.push(`${entry.path}: "${entry.name}" has d 0, which makes it invisible.`);
    parts.push({ mesh, transform, material });
  }
  if (unrendered.size > 0) warnings.push(`${path}: not rendered: ${[...unrendered].join(', ')}.`);
  return { parts, warnings, isZUp: writerOf(bytes) === 'Rhino' || 'unknown' };
}
