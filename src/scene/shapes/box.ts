import { vec3 } from 'gl-matrix';
import type { Mesh, Vec3 } from '../scene.ts';
import { meshOfGrids, type Grid, type Vertex } from './mesh-builder.ts';

export interface BoxShape {
  size: Vec3;
  bevel: number;
}

/** Each face rounds its half of an edge: tangents of 0°, 15°, 30° and 45°. */
const BEVEL_SLOPES = [0, 2 - Math.sqrt(3), 1 / Math.sqrt(3), 1];

export const boxTriangles = ({ bevel }: BoxShape) =>
  bevel > 0 ? 12 * (2 * BEVEL_SLOPES.length - 1) ** 2 : 12;

/** A box around the origin: a smaller box, grown by `bevel` in every direction. */
export function boxMesh({ size, bevel }: BoxShape): Mesh {
  const radius = Math.min(bevel, Math.min(...size) / 2);
  const slopes = radius > 0 ? BEVEL_SLOPES : [0];
  const stops = [
    ...slopes.toReversed().map((slope) => ({ side: -1, slope })),
    ...slopes.map((slope) => ({ side: 1, slope })),
  ];

  const face = (axis: number, sign: number): Grid => {
    const [uAxis, vAxis] = [(axis + 1) % 3, (axis + 2) % 3];
    const place = (w: number, u: number, v: number): Vec3 => {
      const vector: Vec3 = [0, 0, 0];
      [vector[axis], vector[uAxis], vector[vAxis]] = [sign * w, sign * u, v];
      return vector;
    };
    return stops.map((v) =>
      stops.map((u): Vertex => {
        const normal = place(1, u.side * u.slope, v.side * v.slope);
        vec3.normalize(normal, normal);
        const position = place(1, u.side, v.side).map(
          (side, i) => side * (size[i] / 2 - radius) + radius * normal[i],
        ) as Vec3;
        const tangent = vec3.normalize([0, 0, 0], place(-u.side * u.slope, 1, 0)) as Vec3;
        return {
          position,
          normal,
          tangent,
          uv: [0.5 + (sign * position[uAxis]) / size[uAxis], 0.5 + position[vAxis] / size[vAxis]],
        };
      }),
    );
  };
  return meshOfGrids([0, 1, 2].flatMap((axis) => [face(axis, 1), face(axis, -1)]));
}
