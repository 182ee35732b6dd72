import { vec3 } from 'gl-matrix';
import { luminance } from '../core/image.ts';
import { quantile } from '../core/quantile.ts';
import { GROUND_GAP } from './background.ts';
import { diagonalOf } from './bounds.ts';
import { isLamp } from './materials.ts';
import type { Camera, Environment, Scene, SceneObject, Vec3 } from './scene.ts';
import { chooseViewpoint, fillingCamera, THREE_QUARTERS } from './studio-camera.ts';
import { findRoom, lampFor, type Room } from './room.ts';
import { softboxSky } from './studio-sky.ts';
import { findSubject, type Subject } from './studio-subject.ts';
import { forEachTriangle } from './triangles.ts';

const LIGHT_BACKGROUND = '#f3f3f3';
/** For a white model, which would be lost on the light one. Shadows still show on it. */
const DARK_BACKGROUND = '#6e6e6e';
/**
 * A model is white if this share of its area reflects this much in every channel. Both are set by eye: with less,
 * pastel models get the dark background, and with more, off-white ones are lost on the light one.
 */
const WHITE = { share: 0.75, reflectance: 0.75 };
const ADDED_LAMP = 'The room is closed and has no light, so the studio hung a lamp above the camera.';

const softbox = (intensity = 1): Environment => ({
  image: softboxSky(),
  color: [1, 1, 1],
  intensity,
  rotation: 0,
});

/** Frames, lights, grounds and exposes a model. `chosen` is a camera that the user asked for. */
export function inStudio(scene: Scene, chosen?: Camera): Scene {
  const { objects, cameras = [], stated } = scene;
  const kept = {
    ...(stated?.camera && { camera: scene.camera }),
    ...(stated?.environment && { environment: scene.environment }),
  };
  const subject = findSubject(objects);
  const lit: Scene = {
    ...scene,
    environment: softbox(),
    background: LIGHT_BACKGROUND,
    exposure: 'auto',
    ...kept,
  };
  if (!subject) return lit;
  const candidates = chosen ? [chosen] : [scene.camera, ...cameras.map(({ camera }) => camera)];
  const room = findRoom(objects, subject, candidates);
  if (room) return asRoom(scene, room, subject);

  const { bounds, hasStraysBelow } = subject;
  return {
    ...lit,
    camera: fillingCamera(objects, subject, chooseViewpoint(subject)),
    // The sky keeps up with lamps in real units, so that their shadows are never black.
    environment: {
      ...softbox(Math.max(1, lampLight(scene, subject))),
      rotation: -THREE_QUARTERS.azimuth,
      turnsWithCamera: true,
    },
    background: isWhite(scene, subject) ? DARK_BACKGROUND : LIGHT_BACKGROUND,
    ground: 'shadow',
    fadeShadows: true,
    ...(hasStraysBelow && { groundHeight: bounds.min[1] - GROUND_GAP * diagonalOf(bounds) }),
    isInTheOpen: true,
    ...kept,
  };
}

function isWhite({ materials }: Scene, { samples }: Subject): boolean {
  const white = samples.filter(({ object }) => {
    const material = materials[object.material];
    if (material.type !== 'diffuse' && material.type !== 'layered') return false;
    const isPainted = object.shape === 'mesh' && object.mesh.colors;
    const isPlain = material.type === 'diffuse' || !(material.textures.color || material.transmission);
    return isPlain && !isPainted && Math.min(...material.color) >= WHITE.reflectance;
  });
  return white.length >= WHITE.share * samples.length;
}

function asRoom(scene: Scene, room: Room, subject: Subject): Scene {
  const lamp = lampFor(room, scene, subject);
  return {
    ...scene,
    camera: room.camera,
    environment: scene.isBareModel ? softbox() : scene.environment,
    exposure: 'auto',
    ...(lamp && { lights: [lamp, ...(scene.lights ?? [])], warnings: [...scene.warnings, ADDED_LAMP] }),
  };
}

/** The luminance that the model's own lamps would give a white card at a typical place on it, if nothing cast shadows. */
function lampLight(scene: Scene, { samples }: Subject): number {
  const lights = scene.lights ?? [];
  const suns = lights.reduce((sum, own) => sum + ('position' in own ? 0 : luminance(...own.intensity)), 0);
  const bulbs = lights.flatMap((own) =>
    'position' in own ? [{ position: own.position, intensity: luminance(...own.intensity), area: 0 }] : [],
  );
  const sources = [...bulbs, ...glowingObjects(scene)];
  // Adding a source's area keeps its light finite close up.
  const irradiances = samples.map(({ point }) =>
    sources.reduce(
      (sum, { position, intensity, area }) =>
        sum + intensity / (vec3.squaredDistance(position, point) + area),
      suns,
    ),
  );
  return (quantile(irradiances, 0.5) ?? 0) / Math.PI;
}

/** Each as a bulb at its middle. On average a convex surface shows a quarter of its area (Cauchy). */
function glowingObjects({ objects, materials }: Scene) {
  const sums = new Map<SceneObject, { moment: Vec3; area: number }>();
  const lamps = objects.filter(({ material }) => isLamp(materials[material]));
  forEachTriangle(lamps, (corners, normal, object) => {
    const sum = sums.get(object) ?? { moment: [0, 0, 0], area: 0 };
    const area = vec3.length(normal) / 2;
    for (const corner of corners) vec3.scaleAndAdd(sum.moment, sum.moment, corner, area / 3);
    sum.area += area;
    sums.set(object, sum);
  });
  return [...sums].map(([{ material }, { moment, area }]) => ({
    position: vec3.scale([0, 0, 0], moment, 1 / area),
    intensity: (luminance(...materials[material].emission) * area) / 4,
    area,
  }));
}
