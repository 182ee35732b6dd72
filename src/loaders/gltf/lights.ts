import { glMatrix, vec3 } from 'gl-matrix';
import type { Light, Rgb } from '../../scene/scene.ts';
import type { Asset } from './asset.ts';
import { frameOf, type PlacedNode } from './nodes.ts';

/** Intensities are taken as they stand. A node's scale changes neither them nor the range. */
export function readLights(asset: Asset, nodes: PlacedNode[]): Light[] {
  return nodes.flatMap(({ node, world, isVisible }): Light[] => {
    const index = node.extensions?.KHR_lights_punctual?.light;
    if (index === undefined || !isVisible) return [];
    const light = asset.json.extensions?.KHR_lights_punctual?.lights.at(index);
    const { position, forward: direction } = frameOf(world);
    if (light) {
      const { type, spot } = light;
      const intensity = vec3.scale([], light.color, light.intensity) as Rgb;
      const point = { intensity, position, ...(light.range > 0 && { range: light.range }) };
      const outerAngle = glMatrix.toDegree(spot.outerConeAngle);
      const innerAngle = Math.min(glMatrix.toDegree(spot.innerConeAngle), outerAngle);
      if (type === 'point') return [{ type, ...point }];
      if (type === 'spot' && direction) return [{ type, ...point, direction, innerAngle, outerAngle }];
      if (type === 'directional' && direction) return [{ type, intensity, direction }];
    }
    asset.warn(`lights[${index}] is missing, of an unknown type or without a direction, and was left out`);
    return [];
  });
}
