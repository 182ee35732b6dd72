import { vec3 } from 'gl-matrix';
import type { Uniforms } from '../gpu/device.ts';
import type { Defines } from '../gpu/shader-source.ts';
import { vector, verticalFov } from '../scene/framing.ts';
import type { Camera, Vec3 } from '../scene/scene.ts';

export function cameraDefines({ lens, orthographic }: Camera): Defines {
  return { HAS_LENS: !!lens, IS_ORTHOGRAPHIC: !!orthographic };
}

function rightOf(forward: vec3, up: Vec3): vec3 {
  // Looking straight along `up`, the next direction that is not in line takes its place.
  const candidates: Vec3[] = [up, [0, 0, Math.sign(forward[1])], [0, 1, 0]];
  const right = candidates
    .map((own) => vec3.cross(vector(), forward, own))
    .find((own) => vec3.length(own) > 1e-9);
  return vec3.normalize(vector(), right ?? [1, 0, 0]);
}

/** For `glsl/path/camera.glsl`. */
export function cameraUniforms(camera: Camera, origin: Vec3, width: number, height: number): Uniforms {
  const toTarget = vec3.subtract(vector(), camera.target, camera.position);
  const forward = vec3.normalize(vector(), toTarget);
  const right = rightOf(forward, camera.up ?? [0, 1, 0]);
  const up = vec3.cross(vector(), right, forward);
  const axesOfLength = (length: number) => [...right, ...up].map((part) => part * length);

  const pixelSize = (2 * Math.tan((verticalFov(camera, width / height) * Math.PI) / 360)) / height;
  const [shiftX, shiftY] = camera.shift ?? [0, 0];
  const corner = vec3.scaleAndAdd(vector(), vector(), right, pixelSize * (shiftX * height - width / 2));
  vec3.scaleAndAdd(corner, corner, up, pixelSize * (shiftY * height - height / 2));
  return {
    uCameraPosition: vec3.subtract(vector(), camera.position, origin),
    uCameraForward: forward,
    uPixelToFilm: [...axesOfLength(pixelSize), ...corner],
    uTargetDistance: vec3.length(toTarget),
    uLensAxes: axesOfLength(camera.lens?.radius ?? 0),
    uFocusDistance: camera.lens?.focusDistance ?? vec3.length(toTarget),
  };
}
