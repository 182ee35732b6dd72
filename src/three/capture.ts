// A live view as a PNG of any size. Each tile is traced, and then composed by three as a frame of the view is.
import * as THREE from 'three';
import type { Size } from '../core/image.ts';
import { BlobFile } from '../engine/blob-file.ts';
import type { Engine } from '../engine/engine.ts';
import { exportImage, type ImageRequest } from '../engine/export-image.ts';
import type { Frame } from '../engine/frame.ts';
import type { Pixels } from '../export/render-file.ts';
import type { Rect } from '../gpu/device.ts';
import { compose, type Stage } from './compose.ts';
import { PictureLayer } from './picture-layer.ts';
import { is } from './reading.ts';
import { drawInto } from './screen.ts';
import { temporarily } from './temporarily.ts';
import type { CaptureOptions } from './types.ts';

/** `stage` has a camera of its own, since the user's may move meanwhile. */
export async function capture(
  engine: Engine,
  stage: Stage,
  request: Omit<ImageRequest, 'format'>,
  { signal, onProgress = () => {} }: CaptureOptions,
): Promise<Blob> {
  const picture = new PictureLayer(stage.renderer);
  const file = new BlobFile();
  const develop = async (frame: Frame, tile: Rect) => {
    await picture.load(await frame.halves(), request.scene.background);
    return drawTile(stage, picture, tile, request);
  };
  try {
    await exportImage(
      engine,
      { ...request, format: 'png' },
      { write: file.write, develop, signal, onProgress },
    );
  } finally {
    picture.dispose();
  }
  return file.toBlob('image/png');
}

/** It stays where `camera` is now, and keeps its height of view in a picture of any shape. */
export function standInFor(camera: THREE.Camera, { width, height }: Size): THREE.Camera {
  const own = Object.assign(new (camera.constructor as typeof THREE.Camera)().copy(camera, false), {
    matrixAutoUpdate: false,
    matrixWorldAutoUpdate: false,
  });
  const { elements } = own.projectionMatrix;
  own.projectionMatrix.premultiply(
    new THREE.Matrix4().makeScale((elements[5] / elements[0]) * (height / width), 1, 1),
  );
  return own;
}

function drawTile(stage: Stage, picture: PictureLayer, { x, y, width, height }: Rect, whole: Size): Pixels {
  const { renderer, scene, camera, survey } = stage;
  const { antialias, stencil } = renderer.getContextAttributes()!;
  const options = {
    colorSpace: renderer.outputColorSpace as THREE.ColorSpace,
    internalFormat: 'RGBA8',
    stencilBuffer: stencil,
    samples: antialias ? 4 : 0,
  } as const;
  // three maps tones only for the canvas, and for a target with this mark.
  const target = Object.assign(new THREE.WebGLRenderTarget(width, height, options), {
    isXRRenderTarget: true,
  });
  const [left, bottom, wide, high] = [
    x / whole.width,
    y / whole.height,
    width / whole.width,
    height / whole.height,
  ];
  const crop = new THREE.Matrix4()
    .makeScale(1 / wide, 1 / high, 1)
    .setPosition((1 - 2 * left) / wide - 1, (1 - 2 * bottom) / high - 1, 0);
  const bytes = new Uint8Array(4 * width * height);
  temporarily((set, afterwards) => {
    afterwards(() => target.dispose());
    const projectionMatrix = crop.multiply(camera.projectionMatrix);
    set(camera, { projectionMatrix, projectionMatrixInverse: projectionMatrix.clone().invert() });
    set(renderer, { autoClear: true });
    if (is<THREE.Texture>(scene.background, 'isTexture')) {
      const part = new THREE.Matrix3().set(wide, 0, left, 0, high, bottom, 0, 0, 1);
      set(scene.background, { matrixAutoUpdate: false, matrix: part.premultiply(scene.background.matrix) });
    }
    scene.updateMatrixWorld();
    survey.take(scene, camera);
    drawInto(renderer, target, () => compose(stage, picture, 1));
    renderer.readRenderTargetPixels(target, 0, 0, width, height, bytes);
  });
  return { width, height, arrays: { data: straightened(bytes, width) } };
}

/** From premultiplied with the bottom row first, to what a PNG holds. */
function straightened(bytes: Uint8Array, width: number): Uint8Array {
  const data = new Uint8ClampedArray(bytes.length);
  for (let row = 0; row < bytes.length; row += 4 * width) {
    for (let from = row, to = bytes.length - row - 4 * width; from < row + 4 * width; from += 4, to += 4) {
      for (let channel = 0; channel < 3; channel++)
        data[to + channel] = (255 * bytes[from + channel]) / bytes[from + 3];
      data[to + 3] = bytes[from + 3];
    }
  }
  return new Uint8Array(data.buffer);
}
