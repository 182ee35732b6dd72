import { vec3 } from 'gl-matrix';
import { luminances, type Size } from '../core/image.ts';
import { traceOnce } from '../render/path-tracer.ts';
import { centerOf, diagonalOf, distanceOutside } from '../scene/bounds.ts';
import { verticalFov } from '../scene/framing.ts';
import type { Look, PictureOptions } from '../scene/options.ts';
import type { Scene } from '../scene/scene.ts';
import { findRoom } from '../scene/room.ts';
import { findSubject } from '../scene/studio-subject.ts';
import type { Session } from './session.ts';

interface FinishedPicture extends Size {
  /** As it was traced, so that its shader serves again. */
  options: PictureOptions & { guides: boolean };
  /** Absent for a linear file, which no exposure can spoil. */
  look?: Look;
  isMetered?: boolean;
}

/** Rough, since only gross faults are looked for, and every render pays for it. */
const THUMBNAIL = { side: 32, samples: 4 };
/**
 * A picture is blown out if this share of its pixels is this many times brighter than white. Rules of thumb: lower ones
 * would warn of highlights, and higher ones miss real faults. A scene file's windows and lamps may be meant.
 */
const BLOWN = { model: { share: 0.02, times: 16 }, scene: { share: 0.25, times: 8 } };
/** A luminance that no screen tells from black. */
const BLACK = 0.002;
/** A model under this share of the picture's height is a speck. A rule of thumb: more would warn of wide shots. */
const SPECK = 0.02;

/** Warnings for a picture that is blown out, black or empty, each with the flag that would help. */
export async function adviceOn(session: Session, picture: FinishedPicture): Promise<string[]> {
  const { scene } = session.gpuScene;
  // A scene file that is rendered to a linear file is often a measurement, and any value may be right.
  if (!picture.look && !scene.isBareModel) return [];
  const advice =
    (scene.isBareModel ? adviceOnView(scene, picture) : undefined) ?? (await adviceOnLight(session, picture));
  return advice ? [advice] : [];
}

function adviceOnView({ objects, camera, cameras = [] }: Scene, { width, height }: Size): string | undefined {
  const subject = findSubject(objects);
  if (!subject) return undefined;
  const { bounds } = subject;
  const halfHeight = Math.tan((verticalFov(camera, width / height) * Math.PI) / 360);
  const distance = vec3.distance(camera.position, camera.orthographic ? camera.target : centerOf(bounds));
  if (diagonalOf(bounds) < SPECK * 2 * halfHeight * distance)
    return 'The picture is nearly empty: the model is a speck in it. --studio frames it without its stray parts.';
  const own = cameras.map((named) => named.camera);
  const room =
    !own.includes(camera) && distanceOutside(bounds, camera.position) > 0 && findRoom(objects, subject, own);
  if (!room) return undefined;
  return `The model is a closed room, seen from outside. --studio or --camera ${own.indexOf(room.camera)} looks from within.`;
}

/** It looks at a small copy of the picture, since a large one is never in memory whole. */
async function adviceOnLight({ gpuScene }: Session, picture: FinishedPicture) {
  const { scene } = gpuScene;
  const scale = Math.min(1, THUMBNAIL.side / Math.sqrt(picture.width * picture.height));
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(scale * side));
  const settings = { ...picture.options, showsBackground: true, width, height };
  const image = await traceOnce(gpuScene, settings, THUMBNAIL.samples);
  const gain = 2 ** (picture.look?.exposure ?? 0);
  const values = luminances(image).map((value) => gain * value);
  const remedy = scene.isBareModel ? '--exposure auto or --studio' : '--exposure auto';

  if (image.alpha?.every((alpha) => alpha === 0))
    return 'The picture is empty: the camera sees no object. --studio frames them.';
  if (values.every((value) => value === 0))
    return 'The picture is black: no light reaches the camera. --studio adds some.';
  if (!picture.look || picture.isMetered) return undefined;
  const { share, times } = BLOWN[scene.isBareModel ? 'model' : 'scene'];
  if (values.filter((value) => value > times).length > share * values.length)
    return `The picture is blown out: its lights are far brighter than white. Try ${remedy}.`;
  if (values.every((value) => value < BLACK)) return `The picture is nearly black. Try ${remedy}.`;
}
