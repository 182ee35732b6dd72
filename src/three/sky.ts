// A scene's environment, its ambient lights and its background.
import * as THREE from 'three';
import { InputError } from '../core/errors.ts';
import type { FloatImage } from '../core/image.ts';
import type { Environment, Rgb, Scene } from '../scene/scene.ts';
import { domeSky, type Dome } from './dome.ts';
import { latLongImage, radianceOf, skyImage } from './lat-long.ts';
import type { Glow } from './lights.ts';
import { isSame } from '../core/same.ts';
import { idOf } from './memo.ts';
import { is, type Reading } from './reading.ts';
import { contentKey } from './textures.ts';

const BLACK: Environment = { color: [0, 0, 0], intensity: 1, rotation: 0 };

/** Enough for the edge between a hemisphere light's two colours. */
const LEAST_WIDTH = 256;

type Source = Partial<THREE.Scene>;

export function readSky(
  source: Source,
  glows: Glow[],
  dome: Dome,
  reading: Reading,
): Pick<Scene, 'environment' | 'background' | 'backgroundSky'> {
  const { environment: texture, environmentIntensity, environmentRotation } = source;
  const own = texture
    ? skyOf(texture, environmentIntensity!, environmentRotation!, 'environment', reading)
    : undefined;
  const environment = withGlows(own ?? BLACK, glows, reading);

  const backgroundSky =
    dome.meshes.length > 0 ? domeSky(source, dome, reading) : backgroundSkyOf(source, reading);
  if (!backgroundSky) return { environment, background: plainBackground(source, reading) };
  return {
    environment,
    background: source.backgroundBlurriness && dome.meshes.length === 0 ? 'blurred' : 'sky',
    ...(!isSame(backgroundSky, environment) && { backgroundSky }),
  };
}

/** With no background, the renderer's clear colour shows. */
function plainBackground({ background }: Source, { renderer, isLive }: Reading): string {
  if (isLive) return 'transparent';
  if (is<THREE.Color>(background, 'isColor')) return `#${background.getHexString()}`;
  if (renderer?.getClearAlpha() === 0) return 'transparent';
  return `#${renderer?.getClearColor(new THREE.Color()).getHexString() ?? '000000'}`;
}

function backgroundSkyOf({ background, backgroundIntensity, backgroundRotation }: Source, reading: Reading) {
  if (!is<THREE.Texture>(background, 'isTexture')) return undefined;
  if (background.mapping !== THREE.UVMapping)
    return skyOf(background, backgroundIntensity!, backgroundRotation!, 'background', reading);
  reading.leaveToThree(
    { type: 'scene.background' },
    "a flat picture was left out. For a panorama, set its mapping to EquirectangularReflectionMapping. Otherwise use scene.with({ background: 'transparent' }), and lay the render over it.",
  );
}

function skyOf(
  texture: THREE.Texture,
  intensity: number,
  turn: THREE.Euler,
  role: string,
  reading: Reading,
): Environment | undefined {
  try {
    const image = reading.memo.get(['sky', contentKey(texture, reading), texture.version], () =>
      skyImage(texture, reading),
    );
    const sky: Environment = { color: [1, 1, 1], image, intensity, rotation: 0 };
    if (turn.x === 0 && turn.z === 0) return { ...sky, rotation: THREE.MathUtils.radToDeg(turn.y) };
    const key = ['tilted', idOf(image), turn.toArray()];
    return { ...sky, image: reading.memo.get(key, () => latLongImage(image.width, radianceOf(image, turn))) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.warn({ type: `scene.${role}` }, `it was left out, because ${error.message}`);
  }
}

function withGlows(sky: Environment, glows: Glow[], { memo }: Reading): Environment {
  if (glows.length === 0) return sky;
  const glowAlong = (direction: THREE.Vector3) => {
    const sum: Rgb = [0, 0, 0];
    for (const { up, above, below } of glows) {
      const half = direction.x * up[0] + direction.y * up[1] + direction.z * up[2] > 0 ? above : below;
      for (let channel = 0; channel < 3; channel++) sum[channel] += half[channel];
    }
    return sum;
  };
  const isEven = glows.every(({ above, below }) => `${above}` === `${below}`);
  if (isEven && !sky.image) return { ...BLACK, color: glowAlong(new THREE.Vector3()) };

  const { image, intensity, rotation } = sky;
  const paint = (): FloatImage => {
    const behind = image && radianceOf(image, new THREE.Euler(0, THREE.MathUtils.degToRad(rotation), 0));
    return latLongImage(Math.max(image?.width ?? 0, LEAST_WIDTH), (direction) => {
      const radiance = behind?.(direction);
      return glowAlong(direction).map((glow, channel) => glow + intensity * (radiance?.[channel] ?? 0));
    });
  };
  return {
    ...BLACK,
    color: [1, 1, 1],
    image: memo.get(['glowing', idOf(image), intensity, rotation, glows], paint),
  };
}
