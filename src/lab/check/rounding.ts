import type { Device } from '../../gpu/device.ts';
import { shaderSource } from '../../gpu/shader-source.ts';
import type { Case } from './cases.ts';

/** Sixteen roundings of a float near 1: a sampler's arithmetic, where sine and cosine are exact. */
const ARITHMETIC_ERROR = 2 ** -20;

/** A device whose trigonometry is worse than this gets no larger allowance. */
const MAX_ERROR = 2 ** -10;

const POINTS = 2048;

type ErrorOf = (texel: Float32Array) => number;

const circleError: ErrorOf = ([cos, sin, , turns]) =>
  Math.hypot(cos - Math.cos(2 * Math.PI * turns), sin - Math.sin(2 * Math.PI * turns));

const inverseError: ErrorOf = ([acos, asin, atan, x]) =>
  Math.max(...[acos - Math.acos(x), asin - Math.asin(x), atan - Math.atan2(x, 0.5)].map(Math.abs));

/** How far a right sampler's point on the unit disk or sphere may lie from its true place, on this device. */
export async function measureRounding(device: Device, callsInverse: boolean): Promise<number> {
  const program = await device.program(shaderSource('passes/check-rounding.glsl'));
  const target = device.createTarget(POINTS, 1);
  const worst = (uInverse: boolean, errorOf: ErrorOf) => {
    device.draw(program, { uPoints: POINTS, uInverse }, target);
    const texels = target.readFloats();
    return Math.max(...Array.from({ length: POINTS }, (_, i) => errorOf(texels.subarray(4 * i))));
  };
  // Inverse functions can be far coarser than sine and cosine, so they count only where they are called.
  const error = worst(false, circleError) + (callsInverse ? worst(true, inverseError) : 0);
  target.dispose();
  return Math.min(ARITHMETIC_ERROR + error, MAX_ERROR);
}

/** Lifting a point from the disk takes a square root, so a normal may cross its boundary by this cosine. */
export function boundarySlack(rounding: number): number {
  return Math.sqrt(rounding);
}

/** A ring this large a share of the unit disk lies within `rounding` of the rim, and may land anywhere. */
export function allowedStrayShare(rounding: number): number {
  return 2 * rounding;
}

/**
 * A right sampler may return NaN for the last few of u's 2²⁴ values. At normal incidence a cap's
 * half vector vanishes at the very end of the range, which a mapping that keeps 16 bits meets more often.
 */
export function allowedNonFiniteShare({ theta }: Case): number {
  return theta === 0 ? 2 ** -16 : 2 ** -20;
}

/** A right mapping may keep as few as 12 bits of `u`, and so move in steps of this size. */
export const COARSEST_STEP = 2 ** -12;
