import { glMatrix, vec3 } from 'gl-matrix';
import type { Light, Vec3 } from '../scene/scene.ts';
import { PUNCTUAL_TEXELS } from './layout.ts';
import { createTable, type Table } from './table.ts';

/** As KHR_lights_punctual has it: keeps a spot's edge finite when both its angles are equal. */
const MIN_CONE_WIDTH = 0.001;

/** A spot's strength is the square of `cosine × scale + offset`, held between 0 and 1. */
function coneOf(light: Light): [scale: number, offset: number] {
  if (light.type !== 'spot') return [0, 1];
  const [inner, outer] = [light.innerAngle, light.outerAngle].map((angle) =>
    Math.cos(glMatrix.toRadian(angle)),
  );
  const scale = 1 / Math.max(inner - outer, MIN_CONE_WIDTH);
  return [scale, -outer * scale];
}

export function packPunctualLights(lights: Light[], origin: Vec3): Table<Float32Array> {
  const table = createTable(Float32Array, lights.length * PUNCTUAL_TEXELS);
  lights.forEach((light, index) => {
    const [scale, offset] = coneOf(light);
    const place =
      light.type === 'directional'
        ? [0, 0, 0, -1]
        : [...vec3.subtract([0, 0, 0], light.position, origin), 1 / (light.range ?? Infinity)];
    const direction = light.type === 'point' ? [0, 0, 0] : vec3.normalize([0, 0, 0], light.direction);
    table.texels.set(
      [...place, ...light.intensity, scale, ...direction, offset],
      4 * PUNCTUAL_TEXELS * index,
    );
  });
  return table;
}
