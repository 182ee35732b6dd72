import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Output,
  WebMOutputFormat,
} from 'mediabunny';
import { DeviceError } from '../core/errors.ts';
import type { Size } from '../core/image.ts';

/** Few frames are shown for longer each, so that the model does not spin. */
const [MAX_FRAME_RATE, LEAST_SECONDS] = [30, 4];

/** At a quality of 100. A turntable changes little from frame to frame, so that is ample. */
const BITS_PER_PIXEL = 1;

/** One WebM of `count` frames, each of which `frameAt` gives as an image file. */
export async function encodeWebm(
  { width, height, count, quality, hasAlpha }: Size & { count: number; quality: number; hasAlpha: boolean },
  frameAt: (index: number) => Promise<Blob>,
): Promise<Uint8Array> {
  const frameRate = Math.min(MAX_FRAME_RATE, count / LEAST_SECONDS);
  const bitrate = Math.ceil(BITS_PER_PIXEL * (quality / 100) ** 2 * width * height * MAX_FRAME_RATE);
  const codec = await getFirstEncodableVideoCodec(['vp9', 'vp8'], { width, height, bitrate });
  if (!codec)
    throw new DeviceError(`This browser cannot write a WebM of ${width}×${height}. Use numbered pictures.`);
  const context = new OffscreenCanvas(width, height).getContext('2d')!;
  context.globalCompositeOperation = 'copy';
  const source = new CanvasSource(context.canvas, { codec, bitrate, alpha: hasAlpha ? 'keep' : 'discard' });
  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  output.addVideoTrack(source, { frameRate });
  await output.start();
  try {
    for (let index = 0; index < count; index++) {
      const image = await createImageBitmap(await frameAt(index));
      context.drawImage(image, 0, 0);
      image.close();
      await source.add(index / frameRate, 1 / frameRate);
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return new Uint8Array(output.target.buffer!);
}
