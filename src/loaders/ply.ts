import { PLYLoader } from '@loaders.gl/ply';
import type { Mesh } from '../scene/scene.ts';
import { placementMatrix } from '../scene/transform.ts';
import type { Model } from './formats.ts';
import { plyCursor, readPlyLayout, type PlyCursor, type PlyElement } from './ply-layout.ts';
import { triangulatePolygon } from './polygon.ts';
import { decodeBytewise } from './text.ts';

/** What exporters call texture coordinates, and the names that loaders.gl knows them by. */
const UV_NAMES = new Map([
  ...['u', 'texture_u', 'texture_s'].map((name) => [name, 's'] as const),
  ...['v', 'texture_v', 'texture_t'].map((name) => [name, 't'] as const),
]);
const INDEX_LISTS = ['vertex_indices', 'vertex_index'];
const STRIP_RESTART = -1;

/** loaders.gl decodes the vertices. Faces are read here, since it drops strips and polygons of five corners or more. */
export function parse(bytes: Uint8Array, path: string): Model {
  const layout = readPlyLayout(bytes);
  const cursor = plyCursor(layout);
  let vertices: Omit<Mesh, 'indices'> | undefined;
  const polygons: number[][] = [];
  for (const element of layout.elements) {
    const start = cursor.offset;
    forEachIndexList(element, cursor, (list) => {
      if (element.name === 'face') polygons.push(list);
      if (element.name === 'tristrips') unrollStrip(list, polygons);
    });
    if (element.name === 'vertex')
      vertices = readVertices(layout.format, element, layout.body.subarray(start, cursor.offset));
  }
  if (!vertices) throw new Error('it has no vertices');

  const { positions } = vertices;
  const vertexCount = positions.length / 3;
  const isFinitePoint = (vertex: number) =>
    Number.isFinite(positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2]);
  const indices: number[] = [];
  let skipped = 0;
  for (const polygon of polygons) {
    const stray = polygon.find(
      (vertex) => !(Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount),
    );
    if (stray !== undefined)
      throw new Error(`a face uses vertex ${stray}, but there are ${vertexCount} vertices`);
    if (polygon.every(isFinitePoint)) triangulatePolygon(polygon, positions, indices);
    else skipped++;
  }
  if (indices.length === 0) throw new Error('it has no faces, and points alone cannot be rendered');
  return {
    parts: [{ mesh: { ...vertices, indices: new Uint32Array(indices) }, transform: placementMatrix({}) }],
    warnings: skipped > 0 ? [`${path}: ${skipped} faces with an infinite or NaN corner were skipped.`] : [],
  };
}

/** Steps over every record of an element, and hands over its lists of vertex indices. */
function forEachIndexList(
  { count, properties }: PlyElement,
  cursor: PlyCursor,
  visit: (list: number[]) => void,
): void {
  for (let record = 0; record < count; record++) {
    for (const { name, type, countType } of properties) {
      if (!countType) {
        cursor.next(type);
        continue;
      }
      const list: number[] = [];
      for (let left = cursor.next(countType); left > 0; left--) list.push(cursor.next(type));
      if (INDEX_LISTS.includes(name)) visit(list);
    }
  }
}

function unrollStrip(strip: number[], triangles: number[][]): void {
  let length = 0;
  strip.forEach((c, i) => {
    length = c === STRIP_RESTART ? 0 : length + 1;
    if (length < 3) return;
    const [a, b] = length % 2 ? [strip[i - 2], strip[i - 1]] : [strip[i - 1], strip[i - 2]];
    if (a !== b && b !== c && c !== a) triangles.push([a, b, c]);
  });
}

/** Hands loaders.gl the vertices as a file of their own, under a plain header: it misreads CRLF and non-ASCII ones. */
function readVertices(
  format: string,
  { count, properties }: PlyElement,
  body: Uint8Array,
): Omit<Mesh, 'indices'> {
  if (!['x', 'y', 'z'].every((axis) => properties.some(({ name }) => name === axis))) {
    throw new Error('its vertices lack x, y or z');
  }
  const lines = properties.map(({ name, type, countType }, i) => {
    const known = UV_NAMES.get(name) ?? (/^(n?[xyz]|[st])$/.test(name) ? name : `unused${i}`);
    return `property ${countType ? `list ${countType} ` : ''}${type} ${known}`;
  });
  const header = ['ply', `format ${format} 1.0`, `element vertex ${count}`, ...lines, 'end_header', ''].join(
    '\n',
  );
  const file = format === 'ascii' ? header + decodeBytewise(body).replaceAll('\r', '\n') : join(header, body);
  const { attributes } =
    typeof file === 'string' ? PLYLoader.parseTextSync(file, {}) : PLYLoader.parseSync(file, {});
  const [positions, normals, uvs] = ['POSITION', 'NORMAL', 'TEXCOORD_0'].map(
    (name) => attributes[name]?.value as Float32Array | undefined,
  );
  if (!positions) throw new Error('it has no vertices');
  if (positions.length !== 3 * count) throw new Error(`expected ${count} vertices, one on each line`);
  // Some exporters write a column of zeros where they have no normals.
  return { positions, normals: normals?.some(Boolean) ? normals : undefined, uvs };
}

function join(header: string, body: Uint8Array): ArrayBuffer {
  const file = new Uint8Array(header.length + body.length);
  new TextEncoder().encodeInto(header, file);
  file.set(body, header.length);
  return file.buffer;
}
