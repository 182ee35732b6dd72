// A worker's entry point: LDR-FLIP of several pictures against one reference.
import { decodeSrgb, type ByteImage, type FloatImage } from '../../core/image.ts';
import { perceivedErrors } from './ldr-flip.ts';
import { perceive } from './percept.ts';

export interface FlipRequest {
  images: ByteImage[];
  reference: ByteImage;
}

const LINEAR = Float32Array.from({ length: 256 }, (_, code) => decodeSrgb(code / 255));

function toLinear({ width, height, data: bytes }: ByteImage): FloatImage {
  const data = new Float32Array(3 * width * height);
  for (let from = 0, to = 0; to < data.length; from++) if (from % 4 < 3) data[to++] = LINEAR[bytes[from]];
  return { width, height, data };
}

self.onmessage = ({ data: { images, reference } }: MessageEvent<FlipRequest>) => {
  const truth = perceive(toLinear(reference));
  const maps = images.map((image) => perceivedErrors(perceive(toLinear(image)), truth));
  self.postMessage(maps, { transfer: maps.map(({ buffer }) => buffer as ArrayBuffer) });
};
