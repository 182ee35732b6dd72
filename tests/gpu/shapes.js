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
