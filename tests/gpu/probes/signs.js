import { shaderSource } from '../../../src/gpu/shader-source.ts';
import { device } from './device.js';

const probe = `#include "common/math.glsl"
uniform float uValue;
out vec4 result;
void main() { result = vec4(isPositive(uValue), !isPositive(uValue), 0.0, 0.0); }`;

/** What `isPositive` and its negation say of a number. */
export async function signOf(uValue) {
  const program = await device.program(shaderSource('probe', { includes: { probe } }));
  const target = device.createTarget(1, 1);
  device.draw(program, { uValue }, target);
  const [isPositive, isNot] = target.readFloats();
  target.dispose();
  return [!!isPositive, !!isNot];
}
