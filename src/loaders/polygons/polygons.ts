import type { Mesh } from '../../scene/scene.ts';
import { MESH_THE_POINTS } from '../conversions.ts';
import { checkLimit, fitsFloat } from '../limits.ts';
import { NumberList } from './number-list.ts';
import { triangulate } from './triangulate.ts';
import { localPositions, meshBuilder, type Polygons } from './vertices.ts';

export const NO_FACES = `it has no faces, and points or lines alone cannot be rendered. ${MESH_THE_POINTS}`;
/** Splitting a tangled polygon takes time as the square of its corners. */
const MOST_CORNERS = 50_000;

/** A file may lack this many of its last faces, or this share of them. With fewer left it is a broken download. */
const MOST_MISSING = { count: 5, share: 0.1 };

/** Warns of a file that ends a few faces early, and refuses one that lacks more. */
export function checkFaceCount(found: number, stated: number, path: string, warnings: string[]): void {
  if (found >= stated) return;
  const counts = `${found.toLocaleString('en')} of its ${stated.toLocaleString('en')} faces`;
  if (found === 0 || stated - found > Math.max(MOST_MISSING.count, MOST_MISSING.share * stated))
    throw new Error(`it is cut short or damaged: it ends after ${counts}`);
  warnings.push(`${path}: it ends after ${counts}. The model is shown without the rest.`);
}

export interface GroupMesh {
  group: number;
  mesh: Mesh;
  transform: number[];
}

/** One triangle mesh for each material. Adds to `warnings` what it had to skip. */
export function buildMeshes(polygons: Polygons, path: string, warnings: string[]): GroupMesh[] {
  const triangleCount = polygons.sizes.reduce((sum, size) => sum + Math.max(size - 2, 0), 0);
  checkLimit(path, triangleCount, 'triangles');
  if (triangleCount === 0) throw new Error(NO_FACES);

  const { groups, skipped } = triangulateGroups(polygons);
  if (groups.size === 0) throw new Error('every face has a corner whose x, y or z is not a finite number');
  if (skipped > 0) {
    warnings.push(
      `${path}: skipped ${skipped} of ${polygons.sizes.length} faces, for having fewer than three corners ` +
        'or a corner whose x, y or z is not a finite number.',
    );
  }
  const { positions, transform } = localPositions(polygons);
  const build = meshBuilder(polygons, positions);
  return [...groups].map(([group, corners]) => ({ group, mesh: build(corners.view()), transform }));
}

/** Each group's triangles, as indices into `corners`. */
function triangulateGroups({ positions, corners, sizes, groups: groupOf }: Polygons) {
  const groups = new Map<number, NumberList<Int32Array>>();
  let skipped = 0;
  for (let face = 0, first = 0; face < sizes.length; first += sizes[face++]) {
    if (sizes[face] > MOST_CORNERS)
      throw new Error(`a face has ${sizes[face]} corners, and the limit is ${MOST_CORNERS}`);
    const points = [];
    for (let corner = first; corner < first + sizes[face]; corner++)
      for (let axis = 0; axis < 3; axis++) points.push(positions[3 * corners[corner] + axis]);
    if (sizes[face] < 3 || !points.every(fitsFloat)) {
      skipped++;
      continue;
    }
    const group = groupOf[face] ?? 0;
    if (!groups.has(group)) groups.set(group, new NumberList<Int32Array>(Int32Array));
    const triangles = groups.get(group)!;
    for (const corner of sizes[face] === 3 ? [0, 1, 2] : triangulate(points)) triangles.push(first + corner);
  }
  return { groups, skipped };
}
