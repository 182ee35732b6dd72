import { vec3 } from 'gl-matrix';
import type { Uniforms } from '../gpu/device.ts';
import type { Camera, Vec3 } from '../scene/scene.ts';

/** For `glsl/path/camera.glsl`. Plain arrays keep gl-matrix in doubles until the last step. */
export function cameraUniforms(camera: Camera, origin: Vec3, width: number, height: number): Uniforms {
  const forward = vec3.normalize([0, 0, 0], vec3.subtract([0, 0, 0], camera.target, camera.position));
  // Looking straight up or down, +X is to the right.
  const level: Vec3 = forward[0] === 0 && forward[2] === 0 ? [1, 0, 0] : [-forward[2], 0, forward[0]];
  const pixelSize = (2 * Math.tan((camera.fov * Math.PI) / 360)) / height;
  const right = vec3.scale([0, 0, 0], vec3.normalize(level, level), pixelSize);
  const up = vec3.cross([0, 0, 0], right, forward);
  const corner = vec3.scaleAndAdd([0, 0, 0], forward, right, -width / 2);
  vec3.scaleAndAdd(corner, corner, up, -height / 2);
  return {
    uCameraPosition: vec3.subtract([0, 0, 0], camera.position, origin),
    uPixelToDirection: [...right, ...up, ...corner],
  };
}
