import { glMatrix, vec3 } from 'gl-matrix';
import { once } from '../../core/once.ts';
import { centerOf, emptyBox, include, meshBounds } from '../../scene/bounds.ts';
import type { NamedCamera, Vec3 } from '../../scene/scene.ts';
import { placePoint } from '../../scene/transform.ts';
import type { ModelPart } from '../model.ts';
import type { Asset } from './asset.ts';
import { frameOf, type PlacedNode } from './nodes.ts';

/** A target nearer than a millimetre would be lost in the rounding of the position. */
const MIN_DEPTH = 1e-3;

/** glTF has no target. Ours is level with the middle of the model, so that orbiting turns about the model. */
export function readCameras(asset: Asset, nodes: PlacedNode[], parts: ModelPart[]): NamedCamera[] {
  const middle = once<void, Vec3>(() => middleOf(parts));
  return nodes.flatMap(({ node, world }) => {
    if (node.camera === undefined) return [];
    const source = asset.json.cameras.at(node.camera);
    const name = source?.name || node.name || `Camera ${node.camera + 1}`;
    const { position, forward, up } = frameOf(world);
    if (source && forward && up) {
      const depth = vec3.dot(vec3.subtract([], middle(), position), forward);
      const distance = depth > MIN_DEPTH ? depth : 1;
      const target = vec3.scaleAndAdd([], position, forward, distance) as Vec3;
      const halfHeight = Math.abs(source.orthographic?.ymag ?? 0);
      const fov = glMatrix.toDegree(source.perspective?.yfov ?? 2 * Math.atan(halfHeight / distance));
      const camera = { position, target, up, fov, ...(!source.perspective && { orthographic: true }) };
      if (fov > 0 && fov < 180) return [{ name, camera }];
    }
    asset.warn(`the camera "${name}" has no usable view, and was left out`);
    return [];
  });
}

/** Roughly: it takes two corners of each mesh's box, so that a million copies cost little. */
function middleOf(parts: ModelPart[]): Vec3 {
  const boundsOf = once(meshBounds);
  const box = emptyBox();
  for (const { mesh, transform } of parts) {
    const { min, max } = boundsOf(mesh);
    for (const corner of [min, max]) include(box, placePoint(corner, transform));
  }
  return parts.length > 0 ? centerOf(box) : [0, 0, 0];
}
