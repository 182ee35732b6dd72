import { describe, expect, test } from 'vitest';
import { textPly } from './fixtures/files.js';
import { trianglesOf } from './fixtures/meshes.js';
import { atCorners, close, PNG, plyFile, readModel } from './fixtures/models.js';

const SQUARE = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const readPly = (content, others) => readModel({ 'm.ply': content, ...others });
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
    ['no faces.*convert a point cloud', textPly(SQUARE, [])],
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

describe.each(['ascii', 'binary_little_endian', 'binary_big_endian'])('PLY in %s', (format) => {
  const XYZ = ['float x', 'float y', 'float z'];
  const INDICES = 'list uchar int vertex_indices';
  const rgb = (type) => ['red', 'green', 'blue'].map((name) => `${type} ${name}`);
  const vertex = (properties = [], extra = () => []) => [
    'vertex',
    [...XYZ, ...properties],
    SQUARE.map((point, i) => [...point, ...extra(i)]),
  ];
  const triangle = ['face', [INDICES], [[[0, 1, 2]]]];
  const firstColors = ({ mesh }) => atCorners(mesh, 'colors').filter((_, corner) => corner % 3 === 0);

  test('opens with a warning if it ends a few faces early, and not if it lacks many', async () => {
    const faces = (count) => plyFile(format, [vertex(), ['face', [INDICES], Array(count).fill([[0, 1, 2]])]]);
    const cutAfter = (count) => faces(99).subarray(0, faces(count).length + 3);
    const { parts, warnings } = await readPly(cutAfter(96));
    expect(parts[0].mesh.indices).toHaveLength(3 * 96);
    expect(warnings).toEqual([expect.stringMatching(/^m\.ply: it ends after 96 of its 99 faces/)]);
    await expect(readPly(cutAfter(50))).rejects.toThrow('cut short or damaged: it ends after 50 of its 99');
  });

  test.each([
    ['Created by Blender 2.93.1 - www.blender.org', true],
    ['Created in Blender version 4.2.0', true],
    ['VCGLIB generated', 'unknown'],
  ])('tells by the comment "%s" whether Z is up', async (comment, isZUp) => {
    const model = await readPly(plyFile(format, [vertex(), triangle], [comment]));
    expect([model.isZUp, atCorners(model.parts[0].mesh, 'positions')]).toEqual([isZUp, SQUARE.slice(0, 3)]);
  });

  test.each([
    ['uchar', 255],
    ['ushort', 65535],
    ['int', 255],
    ['float', 1],
    ['double', 255],
  ])('turns %s colours up to %i from sRGB to linear', async (type, white) => {
    const { parts } = await readPly(
      plyFile(format, [vertex(rgb(type), () => [white, white / 5, 0]), triangle]),
    );
    expect(firstColors(parts[0])).toEqual([close([1, 0.033105, 0, 1])]);
    expect(parts[0].material).toMatchObject({ type: 'layered', color: [1, 1, 1], specular: 0 });
  });

  test.each([
    [
      'faces',
      () => [255, 255, 255],
      [
        [1, 0, 0, 1],
        [0, 0, 1, 1],
      ],
    ],
    [
      'vertices',
      (i) => [0, i === 0 ? 255 : 0, 0],
      [
        [0, 1, 0, 1],
        [0, 1, 0, 1],
      ],
    ],
  ])('takes colours from the %s where they are the painted ones', async (_, colorOf, expected) => {
    const faces = [
      'face',
      [INDICES, ...rgb('uchar')],
      [
        [[0, 1, 2], 255, 0, 0],
        [[0, 2, 3], 0, 0, 255],
      ],
    ];
    const { parts } = await readPly(plyFile(format, [vertex(rgb('uchar'), colorOf), faces]));
    expect(firstColors(parts[0])).toEqual(expected);
  });

  test('gives faces their own UVs and textures, and warns of a missing one', async () => {
    const faces = [
      'face',
      [INDICES, 'list uchar float texcoord', 'int texnumber'],
      [
        [[0, 1, 2], [0, 0, 1, 0, 1, 0.75], 1],
        [[0, 2, 3], [0.5, 0, 1, 0, 1, 1], 0],
      ],
    ];
    const file = plyFile(format, [vertex(), faces], ['TextureFile gone.png', 'TextureFile Crème 1.png']);
    const { parts, warnings } = await readPly(file, { 'Crème 1.png': PNG });
    expect(parts.map(({ mesh }) => atCorners(mesh, 'uvs').flat())).toEqual([
      [0, 1, 1, 1, 1, 0.25],
      [0.5, 1, 1, 1, 1, 0],
    ]);
    expect(parts.map(({ material }) => material?.textures.color.image.name)).toEqual([
      'Crème 1.png',
      undefined,
    ]);
    expect(warnings).toEqual([expect.stringContaining('gone.png')]);
  });

  test('reads faces and strips in any order, among elements and properties that it does not know', async () => {
    const mesh = await meshOf(
      plyFile(format, [
        ['camera', ['double view', 'list short float extra'], [[7, [1, 2]]]],
        ['face', ['char flags', 'list uchar ushort vertex_index'], [[-1, [0, 1, 2]]]],
        vertex(['list uchar int neighbours'], () => [[1, 2]]),
        ['tristrips', ['list uint uint vertex_indices'], [[[0, 0, 2 ** 32 - 1, 0, 2, 3, 3]]]],
      ]),
    );
    expect(atCorners(mesh, 'positions')).toEqual([0, 1, 2, 0, 2, 3].map((i) => SQUARE[i]));
  });

  test("warns of a texture in Artec's layout", async () => {
    const layout = ['multi_texture_face', ['uchar tx'], [[0]]];
    const { warnings } = await readPly(plyFile(format, [vertex(), triangle, layout]));
    expect(warnings).toEqual([expect.stringContaining('multi_texture')]);
  });

  test('keeps millimetres in map coordinates', async () => {
    const points = SQUARE.map(([x, y]) => [5e6 + x / 1000, 4e5 + y / 1000, 12]);
    const { parts } = await readPly(
      plyFile(format, [['vertex', ['double x', 'double y', 'double z'], points], triangle]),
    );
    const [{ mesh, transform }] = parts;
    const placed = atCorners(mesh, 'positions').map((point) =>
      point.map((value, k) => value + transform[12 + k]),
    );
    expect(placed).toEqual(points.slice(0, 3).map(close));
  });
});
