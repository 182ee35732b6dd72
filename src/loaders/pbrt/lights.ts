import { mat3, vec3 } from 'gl-matrix';
import { clamp } from '../../core/clamp.ts';
import type { FloatImage } from '../../core/image.ts';
import { vector } from '../../scene/framing.ts';
import type { Environment, Light, Rgb, Vec3 } from '../../scene/scene.ts';
import { compose, placeLight } from '../../scene/transform.ts';
import type { Context } from './context.ts';
import type { Parameters } from './parameters.ts';

/** An infinite light: a colour, times an equal-area square where it has one. */
export interface Sky {
  color: Rgb;
  image?: FloatImage;
  toWorld: number[];
}

/** Of the panorama that the skies are resampled to. The widest takes 400 MB. */
const WIDTH = { least: 512, most: 8192 };

export const scaledBy = (color: Rgb, factor: number) =>
  color.map((channel) => Math.max(channel * factor, 0) || 0) as Rgb;

export const strengthOf = (parameters: Parameters, name: string) =>
  scaledBy(parameters.rgb(name, 1, 'light'), parameters.number('scale', 1));

export function readLight(type: string, parameters: Parameters, toWorld: number[], context: Context): Light {
  const [from, to] = [parameters.point('from', [0, 0, 0]), parameters.point('to', [0, 0, 1])];
  const direction = vec3.sub(vector(), to, from) as Vec3;
  if (type === 'distant') {
    const intensity = scaledBy(strengthOf(parameters, 'L'), parameters.number('illuminance', 1));
    return placeLight({ type: 'directional', direction, intensity }, toWorld);
  }
  if (type !== 'point' && type !== 'spot') context.warn(`lights of the type "${type}" are point lights.`);
  const outerAngle = type === 'spot' ? clamp(parameters.number('coneangle', 30), 0, 180) : 180;
  const innerAngle =
    type === 'spot' ? clamp(outerAngle - parameters.number('conedeltaangle', 5), 0, outerAngle) : 180;
  const solidAngle =
    Math.PI * (2 - Math.cos((innerAngle * Math.PI) / 180) - Math.cos((outerAngle * Math.PI) / 180));
  const intensity = scaledBy(
    strengthOf(parameters, 'I'),
    parameters.has('power') && solidAngle > 0 ? parameters.number('power', 1) / solidAngle : 1,
  );
  // With a decay, a cone's edge is the smooth step that pbrt's is.
  const spot = { type: 'spot', direction, innerAngle, outerAngle, decay: 2 } as const;
  return placeLight(
    { type: 'point', position: from, intensity, ...(type === 'spot' && spot) } as Light,
    toWorld,
  );
}

export async function readSky(parameters: Parameters, toWorld: number[], context: Context): Promise<Sky> {
  const image = parameters.has('filename')
    ? await context.readFloatImage(parameters.string('filename'))
    : undefined;
  if (image && parameters.has('illuminance')) context.warn("a sky image's illuminance is ignored.");
  if (image && image.width !== image.height)
    context.warn('a sky image is not square. Convert it with: imgtool makeequiarea');
  const gain = image ? 1 : parameters.number('illuminance', Math.PI) / Math.PI;
  return { color: scaledBy(strengthOf(parameters, 'L'), gain), image, toWorld };
}

/** The pixel for a direction, by Clarberg's (2008) equal-area mapping of the sphere to a square, with +Z in the middle. */
function pixelAlong([x, y, z]: Vec3, { width, height }: FloatImage): number {
  const radius = Math.sqrt(Math.max(1 - Math.abs(z), 0));
  let v = (radius * Math.atan2(Math.abs(y), Math.abs(x))) / (Math.PI / 2);
  let u = radius - v;
  if (z < 0) [u, v] = [1 - v, 1 - u];
  const step = (offset: number, size: number) => clamp(Math.floor(((1 + offset) / 2) * size), 0, size - 1);
  return step(y < 0 ? -v : v, height) * width + step(x < 0 ? -u : u, width);
}

/** All the skies as one, in the space that `frame` leads to. */
export function environmentOf(skies: Sky[], frame: number[]): Environment {
  const even = skies
    .filter(({ image }) => !image)
    .reduce((sum, { color }) => vec3.add(sum, sum, color) as Rgb, vector());
  const pictured = skies.filter(({ image }) => image);
  if (pictured.length === 0) return { color: even, intensity: 1, rotation: 0 };
  // This has about as many pixels on the equator as the square does. Each averages four, so a small sun keeps its light.
  const width =
    2 *
    Math.ceil(clamp(2 * Math.max(...pictured.map(({ image }) => image!.width)), WIDTH.least, WIDTH.most) / 2);
  const height = width / 2;
  const data = new Float32Array(3 * width * height).map((_, at) => even[at % 3]);
  const [direction, angles] = [
    vector(),
    Array.from({ length: 2 * width }, (_, x) => 2 * Math.PI * ((x + 0.5) / (2 * width) - 0.5)),
  ];
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  for (const { color, image, toWorld } of pictured) {
    const toSky = mat3.invert([], mat3.fromMat4([], compose(frame, toWorld))) ?? mat3.create();
    for (let y = 0; y < 2 * height; y++) {
      const [up, across] = [Math.cos, Math.sin].map((own) => own((Math.PI * (y + 0.5)) / (2 * height)));
      for (let x = 0; x < 2 * width; x++) {
        vec3.transformMat3(direction, vec3.set(direction, across * cosines[x], up, across * sines[x]), toSky);
        const [from, to] = [
          3 * pixelAlong(vec3.normalize(direction, direction) as Vec3, image!),
          3 * ((y >> 1) * width + (x >> 1)),
        ];
        for (let channel = 0; channel < 3; channel++)
          data[to + channel] += (color[channel] * image!.data[from + channel]) / 4;
      }
    }
  }
  return { color: [1, 1, 1], image: { width, height, data }, intensity: 1, rotation: 0 };
}
