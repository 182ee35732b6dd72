// What the lobes of glsl/bsdf send on, of a unit of light from `wi`, if it scatters once.

/** Fibonacci lattices: the number of points, and the one before it. */
export const [COARSE, FINE] = [
  [1597, 987],
  [10946, 6765],
].map(([count, stride]) =>
  Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * (((i * stride) % count) + 0.5)) / count;
    return { height: (i + 0.5) / count, cos: Math.cos(angle), sin: Math.sin(angle) };
  }),
);

const norm = (x, y, z) => Math.sqrt(x * x + y * y + z * z);

function schlick(cosine) {
  const x = 1 - cosine;
  return x * x * x * x * x;
}

function fresnel(cosIn, cosOut, eta) {
  const s = (cosIn - eta * cosOut) / (cosIn + eta * cosOut);
  const p = (eta * cosIn - cosOut) / (eta * cosIn + cosOut);
  return (s * s + p * p) / 2;
}

/**
 * Calls `visit(cosIn, escapes)` for each of the normals that `wi` sees, drawn by spherical caps. `escapes(a, b, side)`
 * is G2 / G1 for the direction a·wm − b·wi, which must leave on that side.
 */
function forVisibleNormals([ix, iy, iz], [ax, ay], lattice, visit) {
  const stretched = norm(ax * ix, ay * iy, iz);
  const [vx, vy, vz] = [ax * ix, ay * iy, iz].map((part) => part / stretched);
  const wm = new Float64Array(3);
  const escapes = (a, b, side) => {
    const z = side * (a * wm[2] - b * iz);
    const out = norm(ax * (a * wm[0] - b * ix), ay * (a * wm[1] - b * iy), z);
    return z > 0 ? (z * (iz + stretched)) / (z * stretched + iz * out) : 0;
  };
  for (const { height, cos, sin } of lattice) {
    const z = height * (1 + vz) - vz;
    const radius = Math.sqrt(1 - z * z);
    const x = ax * (radius * cos + vx);
    const y = ay * (radius * sin + vy);
    const length = norm(x, y, z + vz);
    wm[0] = x / length;
    wm[1] = y / length;
    wm[2] = (z + vz) / length;
    visit(ix * wm[0] + iy * wm[1] + iz * wm[2], escapes);
  }
}

/** What GGX loses where F = 1, and how far the lobe's mean of Schlick's term lies above a smooth surface's. */
export function mirror({ wi, alpha }, lattice) {
  const sums = new Float64Array(2);
  forVisibleNormals(wi, alpha, lattice, (cosIn, escapes) => {
    const reflected = escapes(2 * cosIn, 1, 1);
    sums[0] += reflected;
    sums[1] += reflected * schlick(cosIn);
  });
  return [1 - sums[0] / lattice.length, sums[1] / sums[0] - schlick(wi[2])];
}

/** What glass loses where F is 0, Schlick's term, or exact. Past the critical angle F is always 1. */
export function glass({ wi, alpha, eta }, lattice) {
  const sums = new Float64Array(3);
  forVisibleNormals(wi, alpha, lattice, (cosIn, escapes) => {
    const cosOut = Math.sqrt(Math.max(0, 1 - (1 - cosIn * cosIn) / (eta * eta)));
    const reflected = escapes(2 * cosIn, 1, 1);
    const refracted = cosOut > 0 ? escapes(cosIn / eta - cosOut, 1 / eta, -1) : reflected;
    sums[0] += refracted;
    sums[1] += refracted + (reflected - refracted) * schlick(Math.min(cosIn, cosOut));
    sums[2] += refracted + (reflected - refracted) * fresnel(cosIn, cosOut, eta);
  });
  return [...sums].map((sum) => 1 - sum / lattice.length);
}

function sheenLambda(cosine, alpha) {
  const blend = (rough, smooth) => rough + (smooth - rough) * (1 - alpha) ** 2;
  const fit = (x) =>
    blend(21.5473, 25.3245) / (1 + blend(3.82987, 3.32435) * x ** blend(0.19823, 0.16801)) +
    blend(-1.9776, -1.27393) * x +
    blend(-4.32054, -4.85967);
  return Math.exp(cosine < 0.5 ? fit(cosine) : 2 * fit(0.5) - fit(1 - cosine));
}

/** White sheen's albedo E has no bound at the horizon, so this gives E / (1 + E). */
export function sheen({ wi: [ix, , iz], alpha: [alpha] }, lattice) {
  const masked = 1 + sheenLambda(iz, alpha);
  let sum = 0;
  for (const { height, cos } of lattice) {
    // The lobe hugs the horizon, and so do these directions.
    const z = height * height;
    const cos2Half = (iz + z) ** 2 / (2 + 2 * (ix * Math.sqrt(1 - z * z) * cos + iz * z));
    const density = (2 + 1 / alpha) * Math.max(0, 1 - cos2Half) ** (0.5 / alpha);
    sum += (2 * height * density) / (4 * iz * (masked + sheenLambda(z, alpha)));
  }
  return [sum / (lattice.length + sum)];
}
