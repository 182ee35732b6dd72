/** Linear Rec. 709 radiance: three floats a pixel, top row first. */
export interface FloatImage {
  width: number;
  height: number;
  data: Float32Array;
}

/** Four bytes a pixel (RGBA, alpha not premultiplied), top row first. */
export interface ByteImage {
  width: number;
  height: number;
  data: Uint8Array;
}

export function luminance(red: number, green: number, blue: number): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
