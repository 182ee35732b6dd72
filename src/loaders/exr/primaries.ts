import { mat3, vec3 } from 'gl-matrix';

// Chromaticities are the CIE x and y of red, green, blue and white. Matrices are column-major.
const REC_709 = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329];
const CIE_XYZ = [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3];
/** Files state them to three or four places. */
const ROUNDING = 5e-4;
/** From XYZ to the cone responses of the Bradford transform (Lam 1985). */
const BRADFORD = [0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367, 1.0296];

export interface ColorSpace {
  /** Of red, green and blue. */
  luminances: number[];
  toRec709: mat3;
}

const product = (...factors: mat3[]) => factors.reduce((a, b) => mat3.multiply([], a, b));
const inverse = (matrix: mat3) => mat3.invert([], matrix) ?? Array<number>(9).fill(NaN);
const apply = (matrix: mat3, vector: vec3) => vec3.transformMat3([], vector, matrix);
const diagonal = ([a, b, c]: vec3) => [a, 0, 0, 0, b, 0, 0, 0, c];
const xyzOf = (x: number, y: number) => [x, y, 1 - x - y];
const whiteOf = ([, , , , , , x, y]: number[]) => xyzOf(x, y).map((value) => value / y);

/** Nothing for Rec. 709 itself, or for numbers that describe no colours, such as the zeros that some tools write. */
export function colorSpaceOf(chromaticities = REC_709): ColorSpace | undefined {
  const are = (known: number[]) => known.every((value, i) => Math.abs(value - chromaticities[i]) < ROUNDING);
  if (are(REC_709)) return undefined;
  const toXyz = toXyzOf(chromaticities);
  // The white of an XYZ file only scales its axes, and is not the light that it was seen in.
  const adapted = are(CIE_XYZ) ? toXyz : product(adaptation(chromaticities), toXyz);
  const toRec709 = product(inverse(toXyzOf(REC_709)), adapted);
  if (![...toRec709].every(Number.isFinite)) return undefined;
  return { luminances: [toXyz[1], toXyz[4], toXyz[7]], toRec709 };
}

/** Each primary is scaled so that the three add up to white. */
function toXyzOf(chromaticities: number[]): mat3 {
  const primaries = [0, 2, 4].flatMap((at) => xyzOf(chromaticities[at], chromaticities[at + 1]));
  return product(primaries, diagonal(apply(inverse(primaries), whiteOf(chromaticities))));
}

/** Takes the file's white to Rec. 709's, in XYZ. */
function adaptation(chromaticities: number[]): mat3 {
  const [from, to] = [chromaticities, REC_709].map((own) => apply(BRADFORD, whiteOf(own)));
  return product(inverse(BRADFORD), diagonal(vec3.divide([], to, from)), BRADFORD);
}

/** In place. A pixel that is not finite stays, or an overflowed sun would turn to NaN. */
export function toRec709(data: Float32Array, { toRec709: matrix }: ColorSpace): void {
  for (let at = 0; at < data.length; at += 3) {
    const red = data[at];
    const green = data[at + 1];
    const blue = data[at + 2];
    if (!Number.isFinite(red + green + blue)) continue;
    for (let row = 0; row < 3; row++)
      data[at + row] = matrix[row] * red + matrix[3 + row] * green + matrix[6 + row] * blue;
  }
}
