// pbrt's shapes as meshes in their own space, wound so that their front is where pbrt's normal points.
import { vec3 } from 'gl-matrix';
import { clamp } from '../../core/clamp.ts';
import { vector } from '../../scene/framing.ts';
import type { Mesh, Vec3 } from '../../scene/scene.ts';
import { circleAt, patchMesh, ROUND_STEPS, sphereMesh } from '../../scene/shapes/patch.ts';
import { blameFile } from '../blame-file.ts';
import { parse as parsePly } from '../ply/ply.ts';
import type { Context } from './context.ts';
import { loopSurface } from './loop.ts';
import type { Parameters } from './parameters.ts';
import { Fault } from './statements.ts';

export interface Piece {
  mesh: Mesh;
  transform?: number[];
}

/** Along each side of a twisted patch. A mesh of more patches than `MOST_REFINED` is fine enough as it is. */
const [PATCH_STEPS, MOST_REFINED] = [8, 1024];
/** Along each cubic piece of a curve, and around it. */
const [CURVE_STEPS, CURVE_SIDES] = [3, 3];

const turnsOf = (parameters: Parameters) => clamp(parameters.number('phimax', 360), 0, 360) / 360;

function readVertices(parameters: Parameters, corners: number): Mesh {
  const positions = parameters.numbers('P', 3);
  if (!positions) throw new Fault('it has no "point3 P"');
  const count = positions.length / 3;
  const indices =
    parameters.numbers('indices', corners) ??
    (count === corners ? [0, 1, 2, 3].slice(0, corners) : undefined);
  if (!indices) throw new Fault('it has no "integer indices"');
  const stray = indices.find((index: number) => !(Number.isInteger(index) && index >= 0 && index < count));
  if (stray !== undefined)
    throw new Fault(`a face uses vertex ${stray}, but there are ${count}, numbered from 0`);
  const attribute = (name: string, size: number) => {
    const values = parameters.numbers(name, size);
    return values?.length === size * count ? new Float32Array(values) : undefined;
  };
  const uvs = attribute('uv', 2)?.map((value, at) => (at % 2 ? 1 - value : value));
  return {
    positions: new Float32Array(positions),
    indices: new Uint32Array(indices),
    normals: attribute('N', 3),
    uvs,
  };
}

export function joined(meshes: Mesh[]): Mesh {
  const all = (key: 'positions' | 'normals' | 'uvs') =>
    Float32Array.from(meshes.flatMap((mesh) => [...mesh[key]!]));
  let first = 0;
  const indices = meshes.flatMap(({ indices, positions }) => {
    const start = first;
    first += positions.length / 3;
    return Array.from(indices, (index) => start + index);
  });
  return {
    positions: all('positions'),
    normals: all('normals'),
    uvs: all('uvs'),
    indices: Uint32Array.from(indices),
  };
}

function bilinearMesh(parameters: Parameters, context: Context): Mesh {
  const mesh = readVertices(parameters, 4);
  const patches = Array.from({ length: mesh.indices.length / 4 }, (_, at) => [
    ...mesh.indices.subarray(4 * at, 4 * at + 4),
  ]);
  context.countTriangles(2 * patches.length);
  if (patches.length > MOST_REFINED)
    return { ...mesh, indices: Uint32Array.from(patches.flatMap(([a, b, c, d]) => [a, b, d, a, d, c])) };
  const refine = (corners: number[]) => {
    const valueAt = (values: Float32Array, size: number, u: number, v: number) =>
      [0, 1, 2].slice(0, size).map((axis) => {
        const [a, b, c, d] = corners.map((corner) => values[size * corner + axis]);
        return (1 - v) * ((1 - u) * a + u * b) + v * ((1 - u) * c + u * d);
      }) as Vec3;
    const point = (u: number, v: number) => valueAt(mesh.positions, 3, u, v);
    const normal = (u: number, v: number) =>
      vec3.cross(
        vector(),
        vec3.sub(vector(), point(1, v), point(0, v)),
        vec3.sub(vector(), point(u, 1), point(u, 0)),
      ) as Vec3;
    const isRectangle = vec3.equals(normal(0, 0), normal(1, 1)) && vec3.equals(normal(0, 0), normal(1, 0));
    const steps = isRectangle ? 1 : PATCH_STEPS;
    const patch = patchMesh(steps, steps, (u, v) => [
      point(u, v),
      mesh.normals ? valueAt(mesh.normals, 3, u, v) : normal(u, v),
    ]);
    const { uvs } = patch as Required<Mesh>;
    if (mesh.uvs)
      for (let at = 0; at < uvs.length; at += 2) uvs.set(valueAt(mesh.uvs, 2, uvs[at], 1 - uvs[at + 1]), at);
    return patch;
  };
  return joined(patches.map(refine));
}

/** A tube along the line through its control points, which are near enough for hair and grass. */
export function curveMesh(parameters: Parameters, context: Context): Mesh {
  context.warn('curves are coarse tubes.');
  const points = parameters.numbers('P', 3) ?? new Float64Array(6);
  const last = points.length / 3 - 1;
  const rows = Math.ceil((CURVE_STEPS * Math.max(last, 1)) / 3);
  context.countTriangles(2 * CURVE_SIDES * rows);
  const pointAt = (share: number) => {
    const [place, from] = [share * last, Math.floor(share * last)];
    return vec3.lerp(
      vector(),
      points.subarray(3 * from),
      points.subarray(3 * Math.min(from + 1, last)),
      place - from,
    );
  };
  const [start, end] = ['width0', 'width1'].map(
    (name) => parameters.number(name, parameters.number('width', 1)) / 2,
  );
  const along = vec3.sub(vector(), pointAt(1), pointAt(0));
  const across = vec3.normalize(
    vector(),
    vec3.cross(vector(), along, Math.abs(along[0]) > Math.abs(along[1]) ? [0, 1, 0] : [1, 0, 0]),
  );
  const third = vec3.normalize(vector(), vec3.cross(vector(), along, across));
  return patchMesh(CURVE_SIDES, rows, (u, v) => {
    const [x, y] = circleAt(u);
    const normal = vec3.scaleAndAdd(vector(), vec3.scale(vector(), across, x), third, y) as Vec3;
    return [vec3.scaleAndAdd(vector(), pointAt(v), normal, start + v * (end - start)) as Vec3, normal];
  });
}

function round(context: Context, rows: number, pointAt: (u: number, v: number) => [Vec3, Vec3]): Mesh {
  context.countTriangles(2 * ROUND_STEPS * rows);
  return patchMesh(ROUND_STEPS, rows, pointAt);
}

const READERS: Record<string, (parameters: Parameters, context: Context) => Mesh> = {
  trianglemesh(parameters, context) {
    const mesh = readVertices(parameters, 3);
    context.countTriangles(mesh.indices.length / 3);
    return mesh;
  },
  bilinearmesh: bilinearMesh,
  loopsubdiv(parameters, context) {
    const [mesh, levels] = [
      readVertices(parameters, 3),
      Math.max(Math.floor(parameters.number('levels', 3)), 0),
    ];
    context.countTriangles((mesh.indices.length / 3) * 4 ** levels);
    return loopSurface(mesh, levels);
  },
  sphere(parameters, context) {
    const radius = parameters.number('radius', 1);
    const heights = [parameters.number('zmin', -radius), parameters.number('zmax', radius)].map((z) =>
      clamp(z / radius || 0, -1, 1),
    );
    context.countTriangles(ROUND_STEPS ** 2);
    return sphereMesh(radius, Math.min(...heights), Math.max(...heights), turnsOf(parameters));
  },
  disk(parameters, context) {
    const [outer, inner, height] = [
      parameters.number('radius', 1),
      parameters.number('innerradius', 0),
      parameters.number('height', 0),
    ];
    return round(context, 1, (u, v) => {
      const [[x, y], radius] = [circleAt(u * turnsOf(parameters)), outer + v * (inner - outer)];
      return [
        [radius * x, radius * y, height],
        [0, 0, 1],
      ];
    });
  },
  cylinder(parameters, context) {
    const [radius, bottom, top] = [
      parameters.number('radius', 1),
      parameters.number('zmin', -1),
      parameters.number('zmax', 1),
    ];
    return round(context, 1, (u, v) => {
      const [x, y] = circleAt(u * turnsOf(parameters));
      return [
        [radius * x, radius * y, bottom + v * (top - bottom)],
        [x, y, 0],
      ];
    });
  },
};

/** In place. Where a mesh has normals, pbrt takes them for its front. */
export function wound(mesh: Mesh, isReversed: boolean): Mesh {
  const { positions, normals, indices } = mesh;
  const [u, v, sum] = [vector(), vector(), vector()];
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
    for (let axis = 0; normals && axis < 3; axis++) {
      u[axis] = positions[b + axis] - positions[a + axis];
      v[axis] = positions[c + axis] - positions[a + axis];
      sum[axis] = normals[a + axis] + normals[b + axis] + normals[c + axis];
    }
    if (vec3.dot(vec3.cross(u, u, v), sum) < 0 !== isReversed)
      [indices[at + 1], indices[at + 2]] = [c / 3, b / 3];
  }
  return isReversed && normals ? { ...mesh, normals: normals.map((part) => -part) } : mesh;
}

export async function readShape(type: string, parameters: Parameters, context: Context): Promise<Piece[]> {
  if (Object.hasOwn(READERS, type)) return [{ mesh: READERS[type](parameters, context) }];
  if (type !== 'plymesh') {
    context.warn(`shapes of the type "${type}" are left out.`);
    return [];
  }
  if (parameters.has('displacement')) context.warn('meshes are not displaced.');
  const { path, bytes } = await context.read(parameters.string('filename'));
  const { parts, warnings } = await blameFile(path, 'PLY', () => parsePly(bytes, path, context.files));
  context.warnings.push(...warnings);
  for (const { mesh } of parts) context.countTriangles(mesh.indices.length / 3);
  return parts.map(({ mesh, transform }) => ({ mesh: { ...mesh, colors: undefined }, transform }));
}
