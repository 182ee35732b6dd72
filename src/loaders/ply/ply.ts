// loaders.gl's PLY reader drops strips and polygons of five corners or more, truncates float colours and
// doubles, misreads a binary file under a CRLF header, and turns even a binary file into one string.
import { textureOf } from '../../scene/layered.ts';
import type { FileSource } from '../files.ts';
import type { Model, ModelPart } from '../model.ts';
import { checkLimit } from '../limits.ts';
import { imageReader, matteMaterial } from '../polygons/appearance.ts';
import { buildMeshes, checkFaceCount, NO_FACES } from '../polygons/polygons.ts';
import type { Polygons } from '../polygons/vertices.ts';
import { Colors, Vectors } from './columns.ts';
import { FaceList } from './faces.ts';
import { readHeader, type Element, type Header } from './header.ts';
import { cursorOf, forEachRecord, type Cursor } from './records.ts';

export async function parse(bytes: Uint8Array, path: string, files: FileSource): Promise<Model> {
  const header = readHeader(bytes);
  const warnings: string[] = [];
  const readImage = imageReader(files, warnings);
  const painted = matteMaterial('vertex colours');
  const parts: ModelPart[] = [];
  for (const { group, mesh, transform } of buildMeshes(
    readPolygons(header, path, warnings),
    path,
    warnings,
  )) {
    const reference = header.textures[group];
    const image = mesh.uvs && reference ? await readImage(path, reference) : undefined;
    // Scans carry the same colours twice, and their product would be too dark.
    if (image) mesh.colors = undefined;
    const material = image ? matteMaterial(reference, { color: textureOf(image) }) : mesh.colors && painted;
    parts.push({ mesh, transform, material });
  }
  if (header.elements.some(({ name }) => name === 'multi_texture_face'))
    warnings.push(
      `${path}: Artec's multi_texture elements are not read. Export it as OBJ to see its texture.`,
    );
  return { parts, warnings, isZUp: header.isFromBlender || 'unknown' };
}

function readPolygons(header: Header, path: string, warnings: string[]): Polygons {
  const { elements } = header;
  const vertex = elements.find(({ name }) => name === 'vertex');
  const surfaces = elements.filter(({ name }) => name === 'face' || name === 'tristrips');
  if (surfaces.length === 0) throw new Error(NO_FACES);
  if (!vertex) throw new Error('it has no vertices');
  checkLimit(path, vertex.count, 'vertices');
  for (const { count } of surfaces) checkLimit(path, count, 'triangles', 'faces');

  const cursor = cursorOf(header);
  const faces = new FaceList(vertex.count);
  let vertices!: ReturnType<typeof readVertices>;
  const last = Math.max(elements.indexOf(vertex), elements.indexOf(surfaces.at(-1)!));
  for (const element of elements.slice(0, last + 1)) {
    if (element === vertex) vertices = readVertices(element, cursor);
    else if (element.name === 'face')
      checkFaceCount(faces.readPolygons(element, cursor), element.count, path, warnings);
    else if (element.name === 'tristrips') faces.readStrips(element, cursor);
    else forEachRecord(element, cursor);
  }
  // MeshLab writes both kinds of colour, and fills the one that was never painted with a single value.
  const isPainted = vertices.colors?.values.some((value, at, values) => value !== values[at % 3]);
  return { ...vertices, ...faces.finish(), ...(isPainted && { colors: vertices.colors }) };
}

function readVertices(element: Element, cursor: Cursor): Omit<Polygons, 'corners' | 'sizes' | 'groups'> {
  const positions = new Vectors(element, 'positions', Float64Array);
  if (positions.columns.length === 0) throw new Error('its vertices lack x, y or z');
  const normals = new Vectors(element, 'normals', Float32Array);
  const uvs = new Vectors(element, 'uvs', Float32Array);
  const colors = new Colors(element);
  const kinds = [positions, normals, uvs, colors];
  forEachRecord(element, cursor, (record) => {
    for (const kind of kinds) kind.add(record);
  });
  const attribute = (values?: Float32Array) => (values?.length ? { values } : undefined);
  return {
    positions: positions.view(),
    normals: attribute(normals.view()),
    uvs: attribute(uvs.view()),
    colors: attribute(colors.fractions()),
  };
}
