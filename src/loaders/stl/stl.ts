// three's STLLoader turns a text file into one string, and knows only one of the two ways to store colours.
import type { Model } from '../model.ts';
import { matteMaterial } from '../polygons/appearance.ts';
import { buildMeshes } from '../polygons/polygons.ts';
import { decodeText } from '../text.ts';
import { hasStatedLength, readBinary } from './binary.ts';
import { readText } from './text.ts';

const SNIFFED_BYTES = 2048;

/** Stored normals are ignored, since many are zero or stale: the order of a face's corners gives its front. */
export function parse(bytes: Uint8Array, path: string): Model {
  const warnings: string[] = [];
  const faces = (isText(bytes) ? readText : readBinary)(bytes, path, warnings);
  if (faces.sizes.length === 0) throw new Error('it has no faces');
  const corners = new Int32Array(faces.positions.length / 3).map((_, corner) => corner);
  const meshes = buildMeshes({ ...faces, corners, groups: new Int32Array() }, path, warnings);
  const material = faces.colors && matteMaterial('face colours');
  return {
    parts: meshes.map(({ mesh, transform }) => ({ mesh, transform, material })),
    isZUp: true,
    warnings,
  };
}

/** Many binary files start with "solid" too, but their count of faces holds a zero byte. */
function isText(bytes: Uint8Array): boolean {
  if (hasStatedLength(bytes)) return false;
  const start = decodeText(bytes.subarray(0, SNIFFED_BYTES));
  return /outer\s+loop/i.test(start) || (/^\s*solid/i.test(start) && !start.includes('\0'));
}
