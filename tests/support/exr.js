import { spawnSync } from 'node:child_process';
import { FloatType } from 'three';
import { EXRLoader } from 'three/examples/jsm/loaders/EXRLoader.js';

export const hasOiiotool = spawnSync('oiiotool', ['--version']).status === 0;

/** Reads an EXR with three.js, as RGB with the top row first. */
export function readExrWithThree(bytes) {
  const { width, height, data } = new EXRLoader().setDataType(FloatType).parse(new Uint8Array(bytes).buffer);
  const rgb = new Float32Array(3 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const source = 4 * ((height - 1 - y) * width + x);
      rgb.set(data.subarray(source, source + 3), 3 * (y * width + x));
    }
  }
  return { width, height, data: rgb };
}

/** Whether OpenImageIO finds exactly the same values in two image files. */
export function oiiotoolFindsSame(first, second) {
  const { status, stderr } = spawnSync('oiiotool', [first, second, '--fail', '0', '--warn', '0', '--diff'], {
    encoding: 'utf8',
  });
  if (/ERROR: read/i.test(stderr)) throw new Error(stderr);
  return status === 0;
}
