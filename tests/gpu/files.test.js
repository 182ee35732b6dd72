// What needs a browser's decoders, or a device's memory.
import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { fromSrgb } from '../fixtures/gltf/specification.js';
import { imageFile } from '../unit/fixtures/images.js';
import { useProbes } from './support.js';

const probe = useProbes();
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));
const png = (width, height, pixel) => {
  const data = new Uint8Array(width * height * pixel.length).map((_, i) => pixel[i % pixel.length]);
  return [...encode({ width, height, channels: pixel.length, data })];
};

/** A glowing square that fills the view, in the dark. */
const glowingSquare = (mtl, images) => ({
  'scene.json': JSON.stringify({
    camera: { position: [0, 0, 5], target: [0, 0, 0], fov: 5 },
    environment: { color: [0, 0, 0] },
    objects: [{ file: 'm.obj' }],
  }),
  'm.obj': 'mtllib m.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0.5 0.5\nf 1/1 2/1 3/1 4/1',
  'm.mtl': mtl.replace('…', 'newmtl a\nKd 0 0 0\nKe 1 1 1\n'),
  ...images,
});

describe('a sky is decoded from sRGB', () => {
  test.each(['flag.jpg', 'flag.webp'])('in %s', async (name) => {
    expect(await probe('files', 'skyCorners', name, [...imageFile(name)])).toEqual({
      width: 12,
      height: 8,
      first: near(fromSrgb([200, 40, 40]), 1),
      last: near(fromSrgb([40, 40, 200]), 1),
    });
  });

  test.each([
    ['attributes', 'hdrgm:GainMapMax="3" hdrgm:OffsetSDR="0" hdrgm:OffsetHDR="0">', [3, 3, 3]],
    [
      'a list',
      'hdrgm:OffsetSDR="0" hdrgm:OffsetHDR="0"><hdrgm:GainMapMax><rdf:Seq><rdf:li>1</rdf:li><rdf:li>2</rdf:li><rdf:li>3</rdf:li></rdf:Seq></hdrgm:GainMapMax>',
      [1, 2, 3],
    ],
  ])('and brightened by an UltraHDR gain map, whose XMP has %s', async (_, keys, stops) => {
    const [jpeg, xmp] = [
      [...imageFile('flag.jpg')],
      Buffer.from(`http://ns.adobe.com/xap/1.0/\0<rdf:Description ${keys}`),
    ];
    const gainMap = [...jpeg.slice(0, 2), 0xff, 0xe1, 0, xmp.length + 2, ...xmp, ...jpeg.slice(2)];
    const plain = await probe('files', 'skyCorners', 'a.jpg', jpeg);
    const { first } = await probe('files', 'skyCorners', 'a.jpg', [...jpeg, ...gainMap]);
    const gains = first.map((value, at) => Math.log2(value / plain.first[at]));
    expect(gains).toEqual(
      near(
        [200, 40, 40].map((code, at) => (stops[at] * code) / 255),
        1,
      ),
    );
  });

  test('in a PNG with a palette', async () => {
    const palette = [
      [188, 0, 255],
      [1, 2, 3],
    ];
    const bytes = encode({ width: 2, height: 1, channels: 1, data: Uint8Array.of(0, 1), palette });
    const { first, last } = await probe('files', 'skyCorners', 'a.png', [...bytes]);
    expect([first, last]).toEqual(palette.map((color) => near(fromSrgb(color), 6)));
  });

  test('to its last row, however large', async () => {
    const { first, last } = await probe('files', 'largeSkyCorners', 4096, 1088);
    expect([first, last]).toEqual([near([0, 0, 0]), near([1, 1, 1])]);
  });
});

test.each([
  ['alpha alone for Blender', '# Blender 4.2 MTL File\n…d 0.5\nmap_d a.png', [0, 0, 0, 255], 1],
  ['a clear alpha for Blender', '# Blender 4.2 MTL File\n…map_d a.png', [255, 255, 255, 0], 0],
  ['grey for Blender, where there is no alpha', '# Blender 4.2 MTL File\n…map_d a.png', [0], 0],
  ['alpha alone for the matte channel', '…map_d -imfchan m a.png', [0, 255], 1],
  ['grey for others', '…map_d a.png', [0, 0, 0, 255], 0],
])('map_d means %s', async (_, mtl, pixel, value) => {
  const { mean } = await probe('files', 'meanOf', glowingSquare(mtl, { 'a.png': png(1, 1, pixel) }));
  expect(mean).toEqual(near([value, value, value]));
});

describe.each([
  ['silently', false],
  ['with an error', true],
])('where an allocation fails %s', (_, isReported) => {
  const COLOR = [255, 188, 0];
  const textured = glowingSquare('…map_Ke a.png', { 'a.png': png(600, 600, COLOR) });
  const sky = {
    'scene.json': '{ "environment": { "file": "a.png" }, "objects": [] }',
    'a.png': png(1024, 512, COLOR),
  };

  test.each([
    ['a texture', textured, 'a.png: scaled down to 256 pixels'],
    ['a sky', sky, 'scaled down from 1024×512 to 512×256'],
  ])('%s shrinks, with a warning', async (_, files, warning) => {
    expect(await probe('files', 'meanOf', files, { most: 2 ** 17, isReported })).toEqual({
      mean: near(fromSrgb(COLOR)),
      warnings: [expect.stringContaining(warning)],
    });
  });

  test.each([
    ['a table', 1],
    ['the smallest atlas', 2 ** 15],
  ])('a scene is refused for want of %s', async (_, most) => {
    const { error } = await probe('files', 'meanOf', textured, { most, isReported });
    expect(error).toMatch(/^DeviceError: scene: This device has no room for 1 MB more/);
  });
});
