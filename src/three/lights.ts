import * as THREE from 'three';
import { layeredMaterial, type LayeredMaterial } from '../scene/layered.ts';
import type { Light, Mesh, Rgb, Vec3 } from '../scene/scene.ts';
import { rgbOf } from './materials.ts';
import { is, type Reading } from './reading.ts';

/** An ambient or hemisphere light, as the radiance of two halves of the sky. */
export interface Glow {
  up: Vec3;
  above: Rgb;
  below: Rgb;
}

export interface Panel {
  material: LayeredMaterial;
  mesh: Mesh;
  transform: number[];
}

/** It faces −Z, as an area light does. */
const UNIT_SQUARE: Mesh = {
  positions: new Float32Array([-0.5, -0.5, 0, -0.5, 0.5, 0, 0.5, 0.5, 0, 0.5, -0.5, 0]),
  indices: new Uint32Array([0, 1, 2, 0, 2, 3]),
};

/** An area light is not seen and casts no shadow: it is a pane that passes all light, and glows. */
const CLEAR_PANE = {
  transmission: 1,
  roughness: 0,
  specular: 0,
  backFace: 'hidden',
  isUnseen: true,
} as const;

const { radToDeg } = THREE.MathUtils;

export function readLight(
  light: THREE.Light,
  reading: Reading,
): { punctual?: Light; glow?: Glow; panel?: Panel } {
  const intensity = rgbOf(light.color, light.intensity);
  const place = reading.placeOf(light);
  const towards = (target: THREE.Vector3) => target.sub(place).normalize().toArray();
  const pointOf = ({ distance, decay }: THREE.PointLight | THREE.SpotLight) => ({
    intensity,
    position: place.toArray(),
    decay,
    ...(distance > 0 && { range: distance }),
  });
  // An even sky of radiance L gives an irradiance of π·L, and three's intensity is the irradiance.
  const radianceOf = (color: THREE.Color) => rgbOf(color, light.intensity / Math.PI);

  if (!(light.intensity > 0)) return {};
  if (is<THREE.PointLight>(light, 'isPointLight')) return { punctual: { type: 'point', ...pointOf(light) } };
  if (is<THREE.SpotLight>(light, 'isSpotLight')) {
    if (light.map) reading.warn(light, 'its map was left out. Put a cut-out or tinted glass in front of it.');
    const outerAngle = radToDeg(light.angle);
    const cone = {
      direction: towards(targetOf(light, reading)),
      outerAngle,
      innerAngle: outerAngle * (1 - light.penumbra),
    };
    return { punctual: { type: 'spot', ...pointOf(light), ...cone } };
  }
  if (is<THREE.DirectionalLight>(light, 'isDirectionalLight'))
    return { punctual: { type: 'directional', intensity, direction: towards(targetOf(light, reading)) } };
  if ('isSunLight' in light)
    return { punctual: { type: 'directional', intensity, direction: towards(new THREE.Vector3()) } };
  if (is<THREE.AmbientLight>(light, 'isAmbientLight'))
    return { glow: { up: [0, 1, 0], above: radianceOf(light.color), below: radianceOf(light.color) } };
  if (is<THREE.HemisphereLight>(light, 'isHemisphereLight'))
    return {
      glow: {
        up: place.normalize().toArray(),
        above: radianceOf(light.color),
        below: radianceOf(light.groundColor),
      },
    };
  if (is<THREE.RectAreaLight>(light, 'isRectAreaLight')) {
    // Its scale does not count.
    const matrix = new THREE.Matrix4().extractRotation(reading.worldOf(light)).setPosition(place);
    const transform = matrix.scale(new THREE.Vector3(light.width, light.height, 1)).toArray();
    const material = layeredMaterial({ ...CLEAR_PANE, name: light.name || light.type, emission: intensity });
    return { panel: { material, mesh: UNIT_SQUARE, transform } };
  }
  reading.warn(light, 'it was left out. Use scene.environment, or another kind of light.');
  return {};
}

const rootOf = (object: THREE.Object3D): THREE.Object3D => (object.parent ? rootOf(object.parent) : object);

/** three never updates the world matrix of a target that is not in the scene. */
function targetOf(light: THREE.SpotLight | THREE.DirectionalLight, reading: Reading): THREE.Vector3 {
  const { target } = light;
  if (rootOf(target) === rootOf(light)) return reading.placeOf(target);
  return new THREE.Vector3().setFromMatrixPosition(target.matrixWorld);
}
