// A square grid over the normals above the surface, which resolves lobes far narrower and far wider than GGX's.
// `t` runs from the pole to the horizon: the slope over α is (t / (1 − t))², so each factor of ten gets a like share.
// `turns` runs round a diamond from the viewer's side, which takes no trigonometry and so none of a device's error.
export type Vector = [x: number, y: number, z: number];

export interface Incidence {
  wi: Vector;
  alpha: [x: number, y: number];
}

export const RINGS = 64;
export const WEDGES = 32;
export const BINS = RINGS * WEDGES;

/** The normals that face the viewer: those that reflect above the surface, and those that only refraction needs. */
export const REFLECTING = 0;
export const REFRACTING = 1;
export type Zone = typeof REFLECTING | typeof REFRACTING;

export const zonesServed = (reflectsOnly: boolean): Zone[] =>
  reflectsOnly ? [REFLECTING] : [REFLECTING, REFRACTING];

/** Undefined for a unit normal that sends no light to the viewer. */
export function zoneOf(wi: Vector, x: number, y: number, z: number): Zone | undefined {
  const facing = wi[0] * x + wi[1] * y + wi[2] * z;
  if (!(z > 0 && facing > 0)) return undefined;
  return 2 * facing * z > wi[2] ? REFLECTING : REFRACTING;
}

/** The cosine and sine of the stretched viewer's azimuth. Counting from it lets cases be added up bin by bin. */
export function turnOf({ wi, alpha }: Incidence): [number, number] {
  const azimuth = Math.atan2(alpha[1] * wi[1], alpha[0] * wi[0]);
  return [Math.cos(azimuth), Math.sin(azimuth)];
}

export function normalAt(incidence: Incidence, t: number, turns: number): Vector {
  const [cos, sin] = turnOf(incidence);
  const around = 4 * (turns % 1);
  const [x, y] = [Math.abs(around - 2) - 1, 1 - Math.abs(((around + 1) % 4) - 2)];
  const [alphaX, alphaY] = incidence.alpha;
  const along = [alphaX * (cos * x - sin * y) * t * t, alphaY * (sin * x + cos * y) * t * t, (1 - t) ** 2];
  return along.map((component) => component / Math.hypot(...along)) as Vector;
}

/** A function from a normal above the surface to its bin. Bins run ring by ring from the pole. */
export function gridBinFinder(incidence: Incidence) {
  const [cos, sin] = turnOf(incidence);
  const [stretchX, stretchY] = incidence.alpha.map((width) => 1 / width);
  return (x: number, y: number, z: number): number => {
    const along = cos * x * stretchX + sin * y * stretchY;
    const across = cos * y * stretchY - sin * x * stretchX;
    const size = Math.abs(along) + Math.abs(across);
    if (size === 0) return 0;
    const t = 1 / (1 + Math.sqrt(z / size));
    const turns = (across >= 0 ? 1 - along / size : 3 + along / size) / 4;
    return Math.min(Math.floor(t * RINGS), RINGS - 1) * WEDGES + (Math.floor(turns * WEDGES) % WEDGES);
  };
}
