import { describe, expect, test } from 'vitest';
import { MODEL_FORMATS, readAs } from '../../src/loaders/formats.ts';
import { memoryFiles, textPly } from './fixtures/files.js';
import { trianglesOf } from './fixtures/meshes.js';

const SQUARE = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const readPly = (content) => readAs(MODEL_FORMATS, 'm.ply', memoryFiles({ 'm.ply': content }));
const meshOf = async (content) => (await readPly(content)).parts[0].mesh;
const areas = (mesh) => trianglesOf(mesh).map(({ area }) => area[2]);

function binaryPly(order, newline) {
  const header = textPly(SQUARE, [[]])
    .split('end_header')[0]
    .replace('ascii 1.0', `binary_${order}_endian 1.0\ncomment modèle`);
  const body = Buffer.concat(
    [new Float32Array(SQUARE.flat()), new Int32Array([4, 0, 1, 2, 3])].map(({ buffer }) =>
      Buffer.from(buffer),
    ),
  );
  return Buffer.concat([
    Buffer.from(`${header}end_header\n`.replaceAll('\n', newline)),
    order === 'big' ? body.swap32() : body,
  ]);
}

describe('PLY', () => {
  const square = textPly(SQUARE, [[0, 1, 2, 3]]);
  test.each([
    ['text', square],
    ['text with CRLF and a byte-order mark', `\ufeff${square.replaceAll('\n', '\r\n')}\r\n\r\n`],
    ['text with CR', square.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${square}`, 'utf16le')],
    ['little-endian', binaryPly('little', '\n')],
    ['big-endian with a CRLF header', binaryPly('big', '\r\n')],
    ['a strip', textPly(SQUARE, [[0, 1, 3, 2, -1]], 'x y z', 'tristrips')],
  ])('reads a square from %s', async (_, content) => {
    const mesh = await meshOf(content);
    expect(new Set(trianglesOf(mesh).flatMap(({ points }) => points.map(String)))).toEqual(
      new Set(SQUARE.map(String)),
    );
    expect(areas(mesh)).toEqual([0.5, 0.5]);
  });

  test.each([1, -1])('splits a concave polygon that faces %i along Z', async (side) => {
    const corners = [
      [2, 1, 0],
      [1, 1, 0],
      [1, 2, 0],
      [0, 2, 0],
      [0, 0, 0],
      [2, 0, 0],
    ];
    const face = [0, 1, 2, 3, 4, 5];
    const signed = areas(await meshOf(textPly(corners, [side > 0 ? face : face.toReversed()]))).map(
      (area) => side * area,
    );
    expect(Math.min(...signed)).toBeGreaterThan(0);
    expect(signed.reduce((a, b) => a + b)).toBe(3);
  });

  test.each(['s t', 'u v', 'texture_u texture_v'])('reads normals, and UVs named %s', async (names) => {
    const vertices = SQUARE.map(([x, y, z]) => [x, y, z, 0, 0, 1, x / 2, y / 4]);
    const { normals, uvs } = await meshOf(textPly(vertices, [[0, 1, 2]], `x y z nx ny nz ${names}`));
    expect([...normals.subarray(6, 9), ...uvs.subarray(4, 6)]).toEqual([0, 0, 1, 0.5, 0.75]);
  });

  test('skips a face with a NaN corner, and says so', async () => {
    const { parts, warnings } = await readPly(
      textPly(
        [...SQUARE, ['nan', 0, 0]],
        [
          [0, 1, 2],
          [0, 1, 4],
        ],
      ),
    );
    expect([...parts[0].mesh.indices]).toEqual([0, 1, 2]);
    expect(warnings).toHaveLength(1);
  });

  test.each([
    ['no faces', textPly(SQUARE, [])],
    ['uses vertex 4', textPly(SQUARE, [[0, 1, 4]])],
    ['cut short', square.slice(0, -4)],
    ['cut short', binaryPly('little', '\n').subarray(0, -1)],
    ['cut short', square.replace('vertex 4', 'vertex 20000000')],
    ['the limit is', square.replace('vertex 4', 'vertex 4000000000')],
    ['the limit is', square.replace('face 1', 'face 4000000000')],
    ['expected a header', '<html></html>'],
    ['empty', ''],
  ])('refuses a file: %s', async (cause, content) => {
    await expect(readPly(content)).rejects.toThrow(new RegExp(`^m\\.ply: .*${cause}`));
  });
});
