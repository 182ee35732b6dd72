// What a viewer makes of one picture, by the model of Andersson et al. 2020,
// "FLIP: A Difference Evaluator for Alternating Images".
import type { FloatImage, Size } from '../../core/image.ts';
import { filterColumns, filterRows, kernelOf, type Kernel } from './kernel.ts';

/** About 67: a screen of 3840 pixels across 0.7 m, seen from 0.7 m. */
const PIXELS_PER_DEGREE = (3840 * Math.PI) / 180;

/** The eye's contrast sensitivity in each opponent channel, as Gaussians a √(π/b) exp(−π² degrees² / b). */
const SENSITIVITIES = [
  [{ a: 1, b: 0.0047 }],
  [{ a: 1, b: 0.0053 }],
  [
    { a: 34.1, b: 0.04 },
    { a: 13.5, b: 0.025 },
  ],
];

/** Half the width of the eye's edge detector, which is 0.082 degrees. In pixels. */
const FEATURE_SIGMA = 0.041 * PIXELS_PER_DEGREE;

/** Linear Rec. 709 to XYZ over D65's, so that white is 1, 1, 1. And back. */
const TO_XYZ = [0.433895, 0.376243, 0.189862, 0.212637, 0.715183, 0.07218, 0.017752, 0.109466, 0.872782];
const TO_RGB = [3.080342, -1.537399, -0.542943, -0.921178, 1.87593, 0.045248, 0.052881, -0.204011, 1.15113];

export interface Percept {
  /** Three numbers per pixel: CIELAB after the eye's blur, with colours fading in the dark (the Hunt effect). */
  colors: Float32Array;
  edges: Float32Array;
  points: Float32Array;
}

const sigmaOf = (b: number) => PIXELS_PER_DEGREE * Math.sqrt(b / (2 * Math.PI ** 2));
const gaussian = (sigma: number) => (x: number) => Math.exp(-0.5 * (x / sigma) ** 2);

/** Each channel's blur as separable parts, whose shares sum to 1. All reach as far as the widest. */
function blursOf(channels: typeof SENSITIVITIES): { kernel: Kernel; share: number }[][] {
  const radius = Math.ceil(3 * Math.max(...channels.flat().map(({ b }) => sigmaOf(b))));
  return channels.map((terms) => {
    const kernels = terms.map(({ b }) => kernelOf(gaussian(sigmaOf(b)), radius));
    const volumes = terms.map(({ a, b }, i) => (a * Math.sqrt(Math.PI / b)) / kernels[i].weights[0] ** 2);
    const total = volumes.reduce((sum, volume) => sum + volume);
    return kernels.map((kernel, i) => ({ kernel, share: volumes[i] / total }));
  });
}

function detectorsOf(sigma: number): Record<'smooth' | 'edge' | 'point', Kernel> {
  const [bell, radius] = [gaussian(sigma), Math.ceil(3 * sigma)];
  return {
    smooth: kernelOf(bell, radius),
    edge: kernelOf((x) => x * bell(x), radius, -1),
    point: kernelOf((x) => ((x / sigma) ** 2 - 1) * bell(x), radius),
  };
}

const BLURS = blursOf(SENSITIVITIES);
const DETECTORS = detectorsOf(FEATURE_SIGMA);

const rowTimes = (matrix: number[], row: number, x: number, y: number, z: number) =>
  matrix[3 * row] * x + matrix[3 * row + 1] * y + matrix[3 * row + 2] * z;
const saturate = (value: number) => (value < 0 ? 0 : value > 1 ? 1 : value);
const labCurve = (t: number) => (t > 216 / 24389 ? Math.cbrt(t) : (841 / 108) * t + 4 / 29);

/** Writes a colour as `Percept.colors` holds it. */
export function writeColor(colors: Float32Array, at: number, red: number, green: number, blue: number): void {
  const y = labCurve(rowTimes(TO_XYZ, 1, red, green, blue));
  const lightness = 116 * y - 16;
  colors[at] = lightness;
  colors[at + 1] = 5 * lightness * (labCurve(rowTimes(TO_XYZ, 0, red, green, blue)) - y);
  colors[at + 2] = 2 * lightness * (y - labCurve(rowTimes(TO_XYZ, 2, red, green, blue)));
}

/** Luminance, red against green, and yellow against blue: YCxCz without its scales, which a blur ignores. */
function opponentPlanes({ data }: FloatImage): Float32Array[] {
  const planes = [0, 1, 2].map(() => new Float32Array(data.length / 3));
  const [luminance, redGreen, yellowBlue] = planes;
  for (let pixel = 0; pixel < luminance.length; pixel++) {
    const red = saturate(data[3 * pixel]);
    const green = saturate(data[3 * pixel + 1]);
    const blue = saturate(data[3 * pixel + 2]);
    const y = rowTimes(TO_XYZ, 1, red, green, blue);
    luminance[pixel] = y;
    redGreen[pixel] = rowTimes(TO_XYZ, 0, red, green, blue) - y;
    yellowBlue[pixel] = y - rowTimes(TO_XYZ, 2, red, green, blue);
  }
  return planes;
}

function blurredColors(planes: Float32Array[], size: Size): Float32Array {
  const [luminance, redGreen, yellowBlue] = planes.map((plane, channel) => {
    const total = new Float32Array(plane.length);
    for (const { kernel, share } of BLURS[channel]) {
      const part = filterColumns(filterRows(plane, size, kernel), size, kernel);
      for (let pixel = 0; pixel < total.length; pixel++) total[pixel] += share * part[pixel];
    }
    return total;
  });
  const colors = new Float32Array(3 * luminance.length);
  for (let pixel = 0; pixel < luminance.length; pixel++) {
    const y = luminance[pixel];
    const x = y + redGreen[pixel];
    const z = y - yellowBlue[pixel];
    const red = saturate(rowTimes(TO_RGB, 0, x, y, z));
    const green = saturate(rowTimes(TO_RGB, 1, x, y, z));
    const blue = saturate(rowTimes(TO_RGB, 2, x, y, z));
    writeColor(colors, 3 * pixel, red, green, blue);
  }
  return colors;
}

/** Of a picture whose linear values are clipped to between 0 and 1. */
export function perceive(image: FloatImage): Percept {
  const planes = opponentPlanes(image);
  const [luminance] = planes;
  const smoothRows = filterRows(luminance, image, DETECTORS.smooth);
  const [edges, points] = [DETECTORS.edge, DETECTORS.point].map((detector) => {
    const across = filterColumns(filterRows(luminance, image, detector), image, DETECTORS.smooth);
    const down = filterColumns(smoothRows, image, detector);
    for (let i = 0; i < down.length; i++) down[i] = Math.sqrt(across[i] * across[i] + down[i] * down[i]);
    return down;
  });
  return { colors: blurredColors(planes, image), edges, points };
}
