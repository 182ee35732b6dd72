import type { Device } from '../../gpu/device.ts';
import { shaderSource } from '../../gpu/shader-source.ts';
import type { Case } from './cases.ts';

/** Sixteen roundings of a float near 1: a sampler's arithmetic, where sine and cosine are exact. */
const ARITHMETIC_ERROR = 2 ** -20;

/** Direct3D and Vulkan allow sine and cosine errors below this. A device that is worse gets no more. */
const MAX_ERROR = 2 ** -10;

const CIRCLE_POINTS = 2048;

/** How far a right sampler's point on the unit disk or sphere may lie from its true place, on this device. */
export async function measureRounding(device: Device): Promise<number> {
  const program = await device.program(shaderSource('passes/check-circle.glsl'));
  const target = device.createTarget(CIRCLE_POINTS, 1);
  device.draw(program, { uPoints: CIRCLE_POINTS }, target);
  const points = target.readFloats();
  target.dispose();
  let worst = 0;
  for (let at = 0; at < points.length; at += 4) {
    const angle = 2 * Math.PI * points[at + 2];
    worst = Math.max(worst, Math.hypot(points[at] - Math.cos(angle), points[at + 1] - Math.sin(angle)));
  }
  return Math.min(ARITHMETIC_ERROR + worst, MAX_ERROR);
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
 * A right sampler may have no answer for the last few of u's 2²⁴ values. At normal incidence a cap's
 * half vector vanishes at the very end of the range, which a mapping that keeps 16 bits meets more often.
 */
export function allowedNonFiniteShare({ theta }: Case): number {
  return theta === 0 ? 2 ** -16 : 2 ** -20;
}

/** The relative error in density, as a root mean square: a ripple of `rounding` that repeats 8 times a turn. */
export function allowedDensityError(rounding: number): number {
  return (8 * rounding) / Math.SQRT2;
}
