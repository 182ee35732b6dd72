import { compose, placeCamera, placeLight, placementMatrix } from '../../src/scene/transform.ts';

export const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const sphere = (center, radius, material) => ({ shape: 'sphere', center, radius, material });
export const quad = (corner, u, v, material) => ({ shape: 'quad', corner, u, v, material });

/** A quad as a mesh of 2n² triangles, of unequal sizes. */
export function tessellated({ corner, u, v, material }, n, transform = IDENTITY) {
  const [positions, indices] = [[], []];
  for (let j = 0; j <= n; j++) {
    for (let i = 0; i <= n; i++) {
      positions.push(...corner.map((start, axis) => start + u[axis] * (i / n) ** 2 + (v[axis] * j) / n));
      const at = j * (n + 1) + i;
      if (i < n && j < n) indices.push(at, at + 1, at + n + 2, at, at + n + 2, at + n + 1);
    }
  }
  return { shape: 'mesh', mesh: { positions, indices }, transform, material };
}

/** The six faces of a cube around the origin, facing inwards. */
export function room(half, material) {
  const along = (axis, length) => [0, 1, 2].map((own) => (own === axis % 3 ? length : 0));
  return [0, 1, 2].flatMap((axis) => [
    quad([-half, -half, -half], along(axis, 2 * half), along(axis + 1, 2 * half), material),
    quad([half, half, half], along(axis + 1, -2 * half), along(axis, -2 * half), material),
  ]);
}

/** A closed box between two corners, facing outwards unless it is `insideOut`. */
export function box(low, high, material, { insideOut = false } = {}) {
  const positions = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
    [0, 1, 2].map((axis) => (bits & (1 << axis) ? high : low)[axis]),
  );
  const faces = [0o0462, 0o1375, 0o0154, 0o2673, 0o0231, 0o4576];
  const indices = faces.flatMap((face) => [9, 6, 3, 9, 3, 0].map((shift) => (face >> shift) & 7));
  return {
    shape: 'mesh',
    mesh: { positions, indices: insideOut ? indices.reverse() : indices },
    transform: IDENTITY,
    material,
  };
}

/** A square of this half width in the plane z, facing +Z unless `facing` is −1. */
export function sheet(half, z, material, facing = 1) {
  return tessellated(
    quad([-half * facing, -half, z], [2 * half * facing, 0, 0], [0, 2 * half, 0], material),
    1,
  );
}

/** The scene's meshes, lights and camera, all placed alike, which must not change its picture. */
export function placed(scene, placement) {
  const matrix = placementMatrix(placement);
  return {
    ...scene,
    camera: placeCamera(scene.camera, matrix),
    lights: scene.lights?.map((light) => placeLight(light, matrix)),
    objects: scene.objects.map((object) => ({ ...object, transform: compose(matrix, object.transform) })),
  };
}
