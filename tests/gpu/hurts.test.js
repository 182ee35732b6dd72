// Scenes that break other renderers, each with its right value. The transport tests hold the black sky and the sun.
import { readFileSync } from 'node:fs';
import { quat, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { atCorners, image, texel } from '../fixtures/gltf/patches.js';
import { fromNormalMap, fromSrgb, radiance, times, unit } from '../fixtures/gltf/specification.js';
import { LIGHT, VIEW, expectColor, glowing, lit, pbr, sun, usePatches } from './patches.js';

const { probe, photograph, check } = usePatches();

const TILT = [100, 170, 240];
const METAL = { roughness: 0.5 };
const metal = pbr({ roughnessFactor: 0.5 });
const bumpy = { ...metal, normalTexture: texel(TILT) };
const lamp = glowing(texel([255, 255, 255]));
const looksLike = (node, surface) =>
  check([node, sun()], { from: VIEW, value: lit({ ...METAL, ...surface }) });

test('no objects at all leave the sky', () =>
  check(undefined, { value: 0.7 }, { sky: 0.7, ownProgram: true }));

test('600 materials and 1,200 textures each keep their own colour', async () => {
  const [width, height] = [30, 20];
  const cells = Array.from({ length: width * height }, (_, i) => {
    const tint = [1, 2, 4].map((bit) => (((i % 7) + 1) & bit ? 255 : 0));
    const data = [0, 60 + 9 * Math.floor(i / width), 8 * (i % width)];
    const filled = (bytes, rows, columns) => image(Array(rows).fill(Array(columns).fill(bytes)));
    const factors = {
      baseColorFactor: [1, 1, 1 - i / 1000, 1],
      baseColorTexture: filled(tint, 1 + (i % 5), 1 + (i % 13)),
      metallicRoughnessTexture: filled(data, 1 + (i % 3), 1 + (i % 11)),
    };
    const color = times(fromSrgb(tint), factors.baseColorFactor);
    const translation = [2 * (i % width) + 1 - width, height - 1 - 2 * Math.floor(i / width), 0];
    const value = radiance({ color, roughness: data[1] / 255, metallic: data[2] / 255 }, [0, 0, 1], LIGHT);
    return { node: { material: pbr(factors), translation }, value };
  });
  const looks = cells.map(({ node, value }) => ({ at: node.translation, value }));
  await check([...cells.map(({ node }) => node), sun()], looks, { width: 2, height: 1 });
});

describe('a texel keeps its colour where its alpha is zero', () => {
  const CLEAR = [255, 0, 255, 0];
  const encodeTga = ({ data }) => [0, 0, 2, ...Array(9).fill(0), 2, 0, 1, 0, 32, 8, ...data];

  test('in an image that we decode', () =>
    check(
      [{ material: glowing(image([[CLEAR, CLEAR.with(3, 9)]], { name: 'clear.tga', encode: encodeTga })) }],
      {
        value: [1, 0, 1],
      },
    ));

  test('in an image that is scaled down, with a warning', async () => {
    const [{ warnings }] = await check([{ material: glowing(image([Array(9000).fill(CLEAR)])) }], {
      value: [1, 0, 1],
    });
    expect(warnings).toEqual([expect.stringContaining('scaled down')]);
  });
});

describe('a texture is read as it is stored', () => {
  const showing = (name) => {
    const encode = () => readFileSync(new URL(`../fixtures/gltf/${name}`, import.meta.url));
    return [{ material: glowing(texel([], { encode })) }];
  };

  test('whatever gamma a grey 16-bit PNG states', () =>
    check(showing('gamma-16-bit.png'), { value: fromSrgb([204, 204, 204]) }));

  test.for(['exif-turned.jpg', 'exif-turned.png', 'exif-turned.webp', 'turned.avif', 'mirrored.avif'])(
    'whatever turn %s asks for',
    (name) =>
      check(showing(name), [
        { at: [0.5, 0.5, 0], value: 1 },
        { at: [0.5, -0.5, 0], value: 0 },
      ]),
  );
});

describe('a negative scale', () => {
  const MIRRORS = [
    [-1, 1, 1],
    [1, -2, 1],
    [-1, -1, 1],
    [1, 1, -1],
    [-1, -1, -1],
  ];

  test.for(MIRRORS)('of (%i, %i, %i) mirrors the normal map with the surface', (scale) => {
    const signs = scale.map(Math.sign);
    const value = lit({ ...METAL, normal: fromNormalMap(TILT) });
    return check([{ material: bumpy, scale }, sun(times(LIGHT, signs))], { from: times(VIEW, signs), value });
  });

  test.for(MIRRORS)('of (%i, %i, %i) keeps the front in front', (scale) =>
    check(
      [{ material: lamp, scale }],
      [
        { from: [0, 0, scale[2]], value: 1 },
        { from: [0, 0, -scale[2]], value: 0 },
      ],
    ),
  );
});

describe('a surface keeps its value', () => {
  test('under an uneven scale, which tilts normals the other way', () =>
    looksLike(
      { material: metal, scale: [2, 1, 1], attributes: { NORMAL: atCorners(() => unit(0.5, 0, 1)) } },
      { normal: unit(0.25, 0, 1) },
    ));

  test('under a scale of zero, which flattens its normals too', () => {
    const attributes = { NORMAL: atCorners(() => [0, 0.6, 0.8]), TANGENT: atCorners(() => [1, 0, 0, -1]) };
    const normal = times(fromNormalMap(TILT), [1, -1, 1]);
    return looksLike({ material: bumpy, scale: [1, 1, 0], attributes }, { normal });
  });

  test.for([
    ['missing normals', { NORMAL: undefined }],
    ['normals of no length', { NORMAL: atCorners(() => [0, 0, 0]) }],
    ['one normal of no length', { NORMAL: atCorners((x) => [0, 0, Math.max(x, 0)]) }],
    ['normals that are not of unit length', { NORMAL: atCorners(() => [0, 0, 1e-3]) }],
    ['normals that point inwards', { NORMAL: atCorners(() => [0, 0, -1]) }],
  ])('with %s', ([, attributes]) =>
    looksLike({ material: bumpy, attributes }, { normal: fromNormalMap(TILT) }),
  );

  test('when it is there twice, in a plane through the origin', () => {
    const twin = { material: { ...metal, doubleSided: true, alphaMode: 'MASK' } };
    return check([twin, twin, sun()], { from: VIEW, value: lit(METAL) });
  });

  test('among lamps of no area', () => {
    const slivers = [(x) => [x, 0.1, 0], () => [0.3, 0.1, 0], (x, y) => [0.3, 0.1, x + y]].map((place) => ({
      material: { emissiveFactor: [1, 1, 1], doubleSided: true },
      attributes: { POSITION: atCorners(place) },
    }));
    const vanished = { material: lamp, scale: [0, 0, 0] };
    return check([...slivers, vanished, { material: metal }, sun()], { from: VIEW, value: lit(METAL) });
  });

  test.for([
    [1, 1e4],
    [1, 1e9],
    [1e-6, 0],
    [1e7, 0],
  ])('at size %d, %d from the origin, with no shadow of its own', ([size, far]) => {
    const rotation = quat.setAxisAngle([], unit(1, 2, 3), 1);
    const turned = (direction) => vec3.transformQuat([], direction, rotation);
    const translation = [far, -far, far];
    const node = { material: metal, rotation, translation, scale: [size, size, size] };
    const look = { at: translation, from: turned(VIEW), distance: 4 * size, width: size, value: lit(METAL) };
    return check([node, sun(turned(LIGHT))], look, { spp: 16 });
  });
});

describe('a normal map without usable tangents', () => {
  const [x, y, z] = fromNormalMap(TILT);

  test.for([
    ['mirrored', (x, y) => [-x, -y], [-x, y, z]],
    ['turned', (x, y) => [y, x], [-y, x, z]],
    ['tiny', (x, y) => [1e-9 * x, -1e-9 * y], [x, y, z]],
  ])('follows %s UVs', ([, uvAt, normal]) =>
    looksLike({ material: bumpy, attributes: { TEXCOORD_0: atCorners(uvAt) } }, { normal }),
  );

  test('follows the set of UVs that it uses', () => {
    const material = { ...metal, normalTexture: texel(TILT, { texCoord: 1 }) };
    return looksLike(
      { material, attributes: { TEXCOORD_1: atCorners((x, y) => [y, x]) } },
      { normal: [-y, x, z] },
    );
  });

  // Seen and lit from straight above, the value depends on how far the normal tilts and not on which way.
  test.for([
    ['collapsed UVs', { TEXCOORD_0: atCorners(() => [0.5, 0.5]) }],
    ['no UVs', { TEXCOORD_0: undefined }],
    ['tangents of no length', { TANGENT: atCorners(() => [0, 0, 0, 1]) }],
    ['tangents along the normal', { TANGENT: atCorners(() => [0, 0, 1, 1]) }],
  ])('is sound with %s', ([, attributes]) => {
    const value = radiance({ ...METAL, normal: [x, y, z] }, [0, 0, 1], [0, 0, 1]);
    return check([{ material: bumpy, attributes }, sun([0, 0, 1])], { value });
  });
});

describe.for([
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
])('rays along (%i, %i, %i)', (from) => {
  test('are lit where four squares meet', () => {
    const axis = from.findIndex(Boolean);
    const place = (x, y) => [0, 1, 2].map((i) => [0, x * from[axis], y][(i - axis + 3) % 3]);
    const squares = [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ].map(([dx, dy]) => ({
      material: metal,
      attributes: { POSITION: atCorners((x, y) => place(x + dx, y + dy)), NORMAL: undefined },
    }));
    const value = radiance(METAL, [0, 0, 1], [0, 0, 1]);
    return check(
      [...squares, sun(from)],
      [1e-30, 3].map((width) => ({ at: [0, 0, 0], from, width, value })),
    );
  });
});

test('a camera that looks straight down has −Z at the top, and +X on the right', () => {
  const corner = { material: lamp, rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2], translation: [1, 0, -1] };
  const look = { at: [0, 0, 0], from: [0, 1, 0], width: 2 };
  return expect(photograph([corner], look, { width: 2, height: 2 })).resolves.toMatchObject([
    { channels: { 0: [0, 1, 0, 0] } },
  ]);
});

test.for([
  [1, 1],
  [1, 67],
  [67, 1],
  [131, 37],
])('a picture of %i×%i has every pixel', async ([width, height]) => {
  const [{ channels }] = await photograph(undefined, {}, { width, height, spp: 3, sky: 1, ownProgram: true });
  expect(channels[0]).toEqual(Array(width * height).fill(1));
});

describe('a floor is rightly lit by a sky', () => {
  test('whose negative and NaN pixels count as black, and infinite ones as its brightest', async () =>
    expectColor(await probe('patches', 'floorUnderSky', [4, -5, 0, NaN, -Infinity, Infinity, 0, 0], 8), 1));

  test('that is too wide for the device, with a warning', async () => {
    const picture = await probe('patches', 'floorUnderSky', [4, 0, NaN, 0]);
    expectColor(picture, 1);
    expect(picture.warnings).toEqual([expect.stringContaining('scaled down')]);
  });
});
