import type { Mesh } from '../scene.ts';
import { meshOfGrids, type Grid } from './mesh-builder.ts';
import { roundedOutline, type Corner, type OutlinePoint } from './outline.ts';

export interface LatheShape {
  /** Radius and height, counter-clockwise around the solid: outwards along the bottom, then up. */
  profile: Corner[];
  bevel: number;
  segments: number;
}

export function latheOutlines({ profile, bevel }: LatheShape): OutlinePoint[][] {
  return [roundedOutline(profile, bevel)];
}

export function revolvedMesh(outlines: Iterable<OutlinePoint[]>, segments: number): Mesh {
  return meshOfGrids(Array.from(outlines, (outline) => revolve(outline, segments)));
}

/** Turns an outline of radius and height about +Y. Tangents run around the axis, like a lathe's tool marks. */
function revolve(outline: readonly OutlinePoint[], segments: number): Grid {
  return outline.map(({ position: [radius, height], normal }, row) =>
    Array.from({ length: segments + 1 }, (_, column) => {
      // The last column repeats the first bit for bit, or light would leak through the seam.
      const angle = (2 * Math.PI * (column % segments)) / segments;
      const x = Math.cos(angle);
      const z = -Math.sin(angle);
      return {
        position: [radius * x, height, radius * z],
        normal: [normal[0] * x, normal[1], normal[0] * z],
        tangent: [z, 0, -x],
        uv: [column / segments, row / (outline.length - 1)],
      };
    }),
  );
}
