import type { Polygons } from '../polygons/vertices.ts';
import { Scanner } from '../polygons/scanner.ts';
import { narrowText } from '../text.ts';
import { Geometry } from './geometry.ts';

export interface ObjContents {
  polygons: Polygons;
  /** By the number of their group of faces. Faces before any `usemtl` have the empty name. */
  materialNames: string[];
  /** What follows each `mtllib`. */
  libraries: string[];
}

/** These change nothing that is traced. */
const IGNORED = new Set(
  (
    'o g s mg vp lod bevel c_interp d_interp maplib usemap shadow_obj trace_obj ctech stech ' +
    'cstype deg bmat step parm trim hole scrv sp end con curv2'
  ).split(' '),
);
const NOT_RENDERED = new Map([
  ['p', 'points'],
  ['l', 'lines'],
  ['curv', 'curves'],
  ['surf', 'free-form surfaces'],
]);
const MOST_SKIPPED_KINDS = 8;

export function readStatements(bytes: Uint8Array, path: string, warnings: string[]): ObjContents {
  const scanner = new Scanner(narrowText(bytes));
  const geometry = new Geometry(path);
  const groups = new Map([['', 0]]);
  const libraries = new Set<string>();
  const skipped = new Set<string>();
  let group = 0;

  for (; scanner.seekWord(); scanner.skipLine()) {
    const keyword = scanner.keyword();
    if (keyword === 'v') geometry.readVertex(scanner);
    else if (keyword === 'f' || keyword === 'fo') geometry.readFace(scanner, group);
    else if (keyword === 'vt') geometry.uvs.readValue(scanner);
    else if (keyword === 'vn') geometry.normals.readValue(scanner);
    else if (keyword === 'mtllib') libraries.add(scanner.rest());
    else if (keyword === 'usemtl') {
      const name = scanner.rest();
      group = groups.get(name) ?? groups.size;
      groups.set(name, group);
    } else {
      if (!IGNORED.has(keyword) && skipped.size < MOST_SKIPPED_KINDS)
        skipped.add(NOT_RENDERED.get(keyword) ?? `the unknown statement ${JSON.stringify(keyword)}`);
      scanner.skipWords();
    }
  }

  if (skipped.size > 0) warnings.push(`${path}: skipped ${[...skipped].join(', ')}.`);
  if (geometry.uvs.hasStrays) warnings.push(`${path}: some faces use texture coordinates that it lacks.`);
  if (geometry.normals.hasStrays)
    warnings.push(`${path}: some faces use normals that it lacks, and are flat.`);
  return { polygons: geometry.finish(), materialNames: [...groups.keys()], libraries: [...libraries] };
}
