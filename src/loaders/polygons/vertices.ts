import { decodeSrgb } from '../../core/image.ts';
import type { Mesh, Vec3 } from '../../scene/scene.ts';
import { placementMatrix } from '../../scene/transform.ts';
import { NumberList } from './number-list.ts';

/** Faces as OBJ, PLY and STL files have them, before they are fit to trace. */
export interface Polygons {
  positions: Float64Array;
  /** Face after face, each corner's position. All are in range. */
  corners: Int32Array;
  /** How many corners each face has. */
  sizes: Int32Array;
  /** Each face's material, by any numbering. Faces past its end have 0. */
  groups: Int32Array;
  normals?: Attribute;
  /** An image's bottom row is at v = 0. */
  uvs?: Attribute;
  /** sRGB, from 0 to 1. */
  colors?: Attribute;
}

export interface Attribute {
  values: Float32Array;
  /** For each corner; one out of range has no value. Without them, values go with positions. */
  indices?: Int32Array;
}

/** At this many times its own size from zero, a model in floats has lost six bits of detail. */
const FAR = 64;

/** Floats, measured from the model's middle if that is far from zero, as in a scan with map coordinates. */
export function localPositions({ positions, corners }: Polygons) {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let corner = 0; corner < corners.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[3 * corners[corner] + axis];
      if (value < low[axis]) low[axis] = value;
      if (value > high[axis]) high[axis] = value;
    }
  }
  const size = Math.max(...low.map((value, axis) => high[axis] - value));
  const middle = low.map((value, axis) => (value + high[axis]) / 2) as Vec3;
  const origin: Vec3 = Math.hypot(...middle) > FAR * size ? middle : [0, 0, 0];
  return {
    positions: new Float32Array(positions.length).map((_, at) => positions[at] - origin[at % 3]),
    transform: placementMatrix({ translate: origin }),
  };
}

/** The function that it returns makes a mesh of some triangles, given as indices into `corners`. */
export function meshBuilder({ corners, normals, uvs, colors }: Polygons, positions: Float32Array) {
  const keys = [corners, normals?.indices, uvs?.indices, colors?.indices].filter((key) => key !== undefined);
  const areAlike = (a: number, b: number) => keys.every((key) => key[a] === key[b]);
  // A corner may share only its position's latest vertex. That needs no hash table, and repeats a few at seams.
  const latestVertex = new Int32Array(positions.length / 3);

  return (triangles: Int32Array): Mesh => {
    const sources = new NumberList(Int32Array);
    const indices = new Uint32Array(triangles).map((corner) => {
      const latest = latestVertex[corners[corner]];
      if (latest < sources.length && areAlike(sources.get(latest), corner)) return latest;
      sources.push(corner);
      return (latestVertex[corners[corner]] = sources.length - 1);
    });

    const gather = ({ values, indices = corners }: Attribute, size: number, fallback: number) => {
      const gathered = new Float32Array(size * sources.length);
      for (let vertex = 0; vertex < sources.length; vertex++) {
        for (let k = 0; k < size; k++) {
          const value = values[size * indices[sources.get(vertex)] + k];
          gathered[size * vertex + k] = Number.isFinite(value) ? value : fallback;
        }
      }
      return gathered;
    };
    // Some exporters write a column of zeros where they have no normals or UVs.
    const unlessZero = (values?: Float32Array) => (values?.some(Boolean) ? values : undefined);
    return {
      indices,
      positions: gather({ values: positions }, 3, 0),
      normals: unlessZero(normals && gather(normals, 3, 0)),
      uvs: unlessZero(uvs && gather(uvs, 2, 0))?.map((value, at) => (at % 2 ? 1 - value : value)),
      colors: colors && toLinearRgba(gather(colors, 3, 1)),
    };
  };
}

function toLinearRgba(srgb: Float32Array): Float32Array {
  const rgba = new Float32Array((srgb.length / 3) * 4).fill(1);
  srgb.forEach((value, at) => (rgba[at + Math.floor(at / 3)] = decodeSrgb(value)));
  return rgba;
}
