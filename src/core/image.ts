export interface Size {
  width: number;
  height: number;
}

/** Linear Rec. 709 radiance: three floats per pixel, top row first. */
export interface FloatImage extends Size {
  data: Float32Array;
}

/** Four bytes per pixel (RGBA, alpha not premultiplied), top row first. */
export interface ByteImage extends Size {
  data: Uint8Array;
}

export function luminance(red: number, green: number, blue: number): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** One number a pixel. */
export function luminances({ data }: FloatImage): Float32Array {
  const values = new Float32Array(data.length / 3);
  for (let pixel = 0; pixel < values.length; pixel++) {
    values[pixel] = luminance(data[3 * pixel], data[3 * pixel + 1], data[3 * pixel + 2]);
  }
  return values;
}

export function encodeSrgb(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}

export function decodeSrgb(encoded: number): number {
  return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
}
