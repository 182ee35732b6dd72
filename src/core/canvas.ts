import type { ByteImage } from './image.ts';

export type Context2d = OffscreenCanvasRenderingContext2D;

/** Sizes `canvas` to the image. */
export function painted<Canvas extends HTMLCanvasElement | OffscreenCanvas>(
  canvas: Canvas,
  image: ByteImage,
): Canvas {
  const { width, height, data } = image;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  (canvas.getContext('2d') as Context2d).putImageData(
    new ImageData(new Uint8ClampedArray(data), width),
    0,
    0,
  );
  return canvas;
}

export async function pngOf(canvas: OffscreenCanvas): Promise<Uint8Array> {
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** Breaks a paragraph between words. */
export function wrap(context: Context2d, paragraph: string, room: number): string[] {
  const lines: string[] = [];
  for (const word of paragraph.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
