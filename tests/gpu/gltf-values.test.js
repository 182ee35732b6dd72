// A small glTF file for each feature, loaded and rendered, against the value that the specification implies.
import { describe, expect, test } from 'vitest';
import { atCorners, image, lightNode, texel } from '../fixtures/gltf/patches.js';
import { fromNormalMap, fromSrgb, radiance, schlick, times, unit } from '../fixtures/gltf/specification.js';
import { PLASTIC, SURFACES, THIN_WALLS } from '../fixtures/gltf/surfaces.js';
import { LIGHT, VIEW, glowing, lit, pbr, sun, usePatches } from './patches.js';
import { incident } from './support.js';

const { check, photograph } = usePatches();

const BEHIND = [0, 0, -1];
const TURNED_OVER = [1, 0, 0, 0];
const WHITE = texel([255, 255, 255]);
const NOISY = { spp: 512, width: 16, height: 16 };
const matte = (own, rest) =>
  pbr(
    { metallicFactor: 0, ...own },
    { extensions: { KHR_materials_specular: { specularFactor: 0 } }, ...rest },
  );
const black = (alpha, rest) => matte({ baseColorFactor: [0, 0, 0, alpha] }, rest);

describe('under a directional light', () => {
  test.for(SURFACES)('%s', ([, material, surface, attributes]) =>
    check([{ material, attributes }, sun()], { from: VIEW, value: lit({ ...PLASTIC, ...surface }) }),
  );

  test.for(THIN_WALLS)('from behind %s', ([, material, surface]) => {
    const light = times(LIGHT, [1, 1, -1]);
    const value = radiance({ ...PLASTIC, ...surface }, VIEW, light);
    return check([{ material }, sun(light)], { from: VIEW, value });
  });

  test.for(['a normal map', "a coat's own normal map"])('%s, with no other feature compiled', (name) => {
    const [, material, surface] = SURFACES.find(([own]) => own === name);
    return check(
      [{ material }, sun()],
      { from: VIEW, value: lit({ ...PLASTIC, ...surface }) },
      { ownProgram: true },
    );
  });

  test.for(['a non-metal', 'a half-metal', 'a clear coat', 'a film on a non-metal'])(
    "%s has the specification's value without multiple scattering",
    (name) => {
      const [, material, surface] = SURFACES.find(([own]) => own === name);
      const single = { multipleScattering: false };
      const value = radiance({ ...PLASTIC, ...surface }, VIEW, LIGHT, single);
      return check([{ material }, sun()], { from: VIEW, value }, { ...single, ownProgram: true });
    },
  );

  test('sheen rises towards the horizon, and draws no warning', async () => {
    const [, material, surface] = SURFACES.find(([name]) => name === 'sheen alone');
    const [from, light] = [incident(75, 0), incident(65, 40)];
    const value = radiance({ ...PLASTIC, ...surface }, from, light);
    expect((await check([{ material }, sun(light)], { from, value }))[0].warnings).toEqual([]);
  });

  test('the back of a normal map has the normal reversed', () => {
    const [, material, surface] = SURFACES.find(([name]) => name === 'a normal map');
    const nodes = [{ material: { ...material, doubleSided: true } }, sun(times(LIGHT, -1))];
    return check(nodes, { from: times(VIEW, -1), value: lit({ ...PLASTIC, ...surface }) });
  });

  test.for([0, 1])("reflectance rises by Schlick's law at metallic %i", (metallic) => {
    const [from, light] = [incident(75, 0), incident(70, 175)];
    const material = pbr({ baseColorFactor: [0, 0, 0, 1], metallicFactor: metallic, roughnessFactor: 0.4 });
    const value = radiance({ color: [0, 0, 0], metallic, roughness: 0.4 }, from, light);
    return check([{ material }, sun(light)], { from, value });
  });
});

describe("a texture's transform turns its tangent space", () => {
  const TILT = [100, 170, 240];
  const transformed = (bytes, KHR_texture_transform) =>
    texel(bytes, { extensions: { KHR_texture_transform } });
  // Rough enough that no tilt puts the sun in the lobe's faint tail, where roulette adds noise.
  const METAL = { roughness: 0.7 };
  const metal = (own) => pbr({ roughnessFactor: METAL.roughness }, own);
  const [cos, sin] = [Math.cos(0.7), Math.sin(0.7)];

  // Each with where the image's right and its up then point, on a square that showed it upright.
  describe.for([
    ['tiled', { scale: [5, 2] }, [1, 0], [0, 1]],
    ['turned', { rotation: 0.7, scale: [3, 3] }, [cos, -sin], [sin, cos]],
    ['mirrored in u', { scale: [-1, 1] }, [-1, 0], [0, 1]],
    ['mirrored in v, then turned', { scale: [1, -2], rotation: Math.PI / 2 }, [0, 1], [1, 0]],
    ['collapsed', { scale: [0, 0], rotation: 1 }, [1, 0], [0, 1]],
  ])('%s', ([, transform, right, up]) => {
    const turn = ([x, y, z]) => [x * right[0] + y * up[0], x * right[1] + y * up[1], z];
    const normalTexture = transformed(TILT, transform);
    const normal = turn(fromNormalMap(TILT));
    const looksLike = (own, surface, attributes) =>
      check([{ material: metal(own), attributes }, sun()], {
        from: VIEW,
        value: lit({ ...METAL, ...surface }),
      });
    const brushed = (own) => ({
      KHR_materials_anisotropy: { anisotropyStrength: 0.6, anisotropyRotation: 1.1, ...own },
    });

    test('a normal map', () => looksLike({ normalTexture }, { normal }));
    test("a normal map on the file's tangents", () =>
      looksLike({ normalTexture }, { normal }, { TANGENT: atCorners(() => [1, 0, 0, 1]) }));
    test("a coat's normal map, apart from the base's", () => {
      const coat = {
        clearcoatFactor: 1,
        clearcoatRoughnessFactor: 0.4,
        clearcoatNormalTexture: normalTexture,
      };
      return looksLike(
        { normalTexture: texel(TILT), extensions: { KHR_materials_clearcoat: coat } },
        { normal: fromNormalMap(TILT), clearcoat: 1, coatRoughness: 0.4, coatNormal: normal },
      );
    });
    test('an anisotropy texture', () => {
      const angle = 1.1 + Math.atan2(0.2, 0.6);
      const extensions = brushed({ anisotropyTexture: transformed([204, 153, 255], transform) });
      return looksLike(
        { extensions },
        { anisotropy: 0.6, grain: turn([Math.cos(angle), Math.sin(angle), 0]) },
      );
    });
    test("a grain with no texture, which follows the normal map's", () =>
      looksLike(
        { normalTexture, extensions: brushed() },
        { normal, anisotropy: 0.6, grain: turn([Math.cos(1.1), Math.sin(1.1), 0]) },
      ));
  });

  test('as if it were baked into the UVs, even where it stretches them', async () => {
    const normalTexture = transformed(TILT, { rotation: 0.7, scale: [3, -1] });
    const baked = atCorners((x, y) => [3 * cos * x + sin * y, -3 * sin * x + cos * y]);
    const [{ mean }] = await photograph(
      [{ material: metal({ normalTexture: texel(TILT) }), attributes: { TEXCOORD_0: baked } }, sun()],
      { from: VIEW },
    );
    await check(
      [{ material: metal({ normalTexture }) }, sun()],
      { from: VIEW, value: mean },
      { ownProgram: true },
    );
  });
});

describe('a punctual light', () => {
  const floor = { material: matte(), scale: [9, 9, 1] };
  const above = (light) => lightNode({ intensity: 8 * Math.PI, ...light }, [0, 0, 1], [0, 0, 2]);
  const at = (degrees, strength) => {
    const angle = (degrees * Math.PI) / 180;
    return { at: [2 * Math.tan(angle), 0, 0], value: 2 * Math.cos(angle) ** 3 * strength };
  };

  test('has its intensity as it stands, times its colour', () =>
    check([floor, above({ type: 'directional', color: [1, 0.5, 0.25] })], { value: [8, 4, 2] }));

  test("falls off with the square of distance, whatever its node's scale", () =>
    check([floor, { ...above({ type: 'point' }), scale: [3, 3, 3] }], [at(0, 1), at(50, 1)]));

  test('fades out at its range', () =>
    check([floor, above({ type: 'point', range: 3 })], [at(0, 1 - (2 / 3) ** 4), at(50, 0)]));

  test("fades between a spot's cones", () => {
    const spot = { innerConeAngle: Math.PI / 6, outerConeAngle: Math.PI / 3 };
    const between = ((Math.SQRT1_2 - 0.5) / (Math.sqrt(0.75) - 0.5)) ** 2;
    return check([floor, above({ type: 'spot', spot })], [at(25, 1), at(45, between), at(61, 0)]);
  });

  test.for([3, 20])('adds to the rest of %i', (count) => {
    const lights = Array.from({ length: count }, (_, i) =>
      above({ type: 'point', intensity: 4 * Math.PI * (i + 1) }),
    );
    return check([floor, ...lights], at(0, (count * (count + 1)) / 4), NOISY);
  });
});

describe('a texture', () => {
  const [RED, GREEN, BLUE, GREY] = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [128, 128, 128],
  ];
  const [NEAREST, CLAMP, MIRROR, REPEAT] = [9728, 33071, 33648, 10497];
  const quarters = (own) =>
    image(
      [
        [RED, GREEN],
        [BLUE, GREY],
      ],
      own,
    );
  const transformed = (KHR_texture_transform) => quarters({ extensions: { KHR_texture_transform } });

  /** Reads it where the first set of UVs is (u, v). The second is (v, u). */
  const read = (texture, cases) => {
    const attributes = {
      TEXCOORD_0: atCorners((x, y) => [4 * x, 4 * y]),
      TEXCOORD_1: atCorners((x, y) => [4 * y, 4 * x]),
    };
    const looks = cases.map(([u, v, ...texels]) => ({
      at: [u / 4, v / 4, 0],
      width: 1e-6,
      value: [0, 1, 2].map((i) => texels.reduce((sum, own) => sum + fromSrgb(own)[i], 0) / texels.length),
    }));
    return check([{ material: glowing(texture), attributes }], looks);
  };

  test('starts at its top left', () =>
    read(quarters(), [
      [0.25, 0.25, RED],
      [0.75, 0.25, GREEN],
      [0.25, 0.75, BLUE],
      [0.75, 0.75, GREY],
    ]));
  test('is blended after decoding, and across its edge', () =>
    read(quarters(), [
      [0.5, 0.75, BLUE, GREY],
      [0, 0, RED, GREEN, BLUE, GREY],
    ]));
  // Devices decode sRGB by an approximation of their own, which is asked to round to the right byte.
  test('is decoded from sRGB to within half a step', async () => {
    const bytes = [...Array(256).keys()];
    const ramp = image([bytes.map((byte) => [byte, 0, 0])], { sampler: { magFilter: NEAREST } });
    const attributes = { POSITION: atCorners((x, y) => [256 * x, 2 * y, 0]) };
    const look = { at: [0, 0, 0], width: 2 };
    const [{ channels }] = await photograph([{ material: glowing(ramp), attributes }], look, {
      width: 256,
      height: 1,
    });
    const bounds = (byte) => fromSrgb([byte - 0.5, byte + 0.5]);
    expect(
      bytes.filter((byte) => !(channels[0][byte] > bounds(byte)[0] && channels[0][byte] < bounds(byte)[1])),
    ).toEqual([]);
  });
  test('can be nearest', () =>
    read(quarters({ sampler: { magFilter: NEAREST } }), [
      [0.49, 0.01, RED],
      [0.51, 0.99, GREY],
    ]));
  test('clamps along one axis and repeats along the other', () =>
    read(quarters({ sampler: { wrapS: CLAMP, wrapT: REPEAT } }), [
      [1.25, 1.25, GREEN],
      [-0.25, -0.25, BLUE],
    ]));
  test('mirrors along one axis and clamps along the other', () =>
    read(quarters({ sampler: { wrapS: MIRROR, wrapT: CLAMP } }), [
      [1.25, 1.25, GREY],
      [1.75, -1.25, RED],
      [-0.25, 0, RED],
      [1, 0, GREEN],
    ]));
  test('can use the second set of UVs', () => read(quarters({ texCoord: 1 }), [[0.75, 0.25, BLUE]]));
  test('takes its set of UVs from its transform', () =>
    read(transformed({ texCoord: 1 }), [[0.75, 0.25, BLUE]]));
  test('is scaled, then offset', () =>
    read(transformed({ scale: [0.5, 2], offset: [0.5, 0] }), [
      [0.5, 0.125, GREEN],
      [1.5, 0.375, BLUE],
    ]));
  // UVs turn counter-clockwise as the image is seen, which takes +u to −v.
  test('is scaled, then rotated, then offset', () =>
    read(transformed({ scale: [2, 1], rotation: Math.PI / 2, offset: [0, 0.5] }), [
      [0.125, 0.75, GREEN],
      [-0.125, 0.25, BLUE],
    ]));
});

describe('emission', () => {
  const strong = {
    emissiveFactor: [1, 0.5, 0.25],
    extensions: { KHR_materials_emissive_strength: { emissiveStrength: 6 } },
  };

  test('is the factor times the texture times the strength', () =>
    check([{ material: { ...strong, emissiveTexture: texel([200, 150, 100]) } }], {
      value: times(fromSrgb([200, 150, 100]), [6, 3, 1.5]),
    }));
  test('is none without a factor', () => check([{ material: { emissiveTexture: WHITE } }], { value: 0 }));
  test.for([false, true])('leaves the back only if doubleSided: %s', (doubleSided) =>
    check(
      [{ material: { ...strong, doubleSided } }],
      [{ value: [6, 3, 1.5] }, { from: BEHIND, value: times([6, 3, 1.5], +doubleSided) }],
    ),
  );
  test('is dimmed by a clear coat', () => {
    const material = glowing(WHITE, { extensions: { KHR_materials_clearcoat: { clearcoatFactor: 0.5 } } });
    return check([{ material }], { from: incident(70), value: 1 - 0.5 * schlick(0.04, incident(70)[2]) });
  });
  test('is all that an unlit material shows', () => {
    const material = pbr(
      { baseColorFactor: [0.5, 0.2, 0.1, 1] },
      { extensions: { KHR_materials_unlit: {} } },
    );
    return check([{ material }, sun()], { from: VIEW, value: [0.5, 0.2, 0.1] });
  });
  test("of an unlit material is its factor times its texture times the vertices' colours", async () => {
    const material = pbr(
      { baseColorFactor: [0.5, 1, 1, 1], baseColorTexture: texel([204, 153, 102]) },
      { extensions: { KHR_materials_unlit: {} } },
    );
    const attributes = { COLOR_0: atCorners((x, y) => [(1 + x) / 2, (1 + y) / 2, 0.5]) };
    // As this device decodes it, which has a test of its own.
    const [decoded] = await photograph(
      [{ material: glowing(material.pbrMetallicRoughness.baseColorTexture) }],
      {},
    );
    const value = times(decoded.mean, [0.5 * 0.65, 0.55, 0.5]);
    const [{ warnings }] = await check([{ material, attributes }, sun()], { from: VIEW, value }, { sky: 1 });
    expect(warnings).toEqual([]);
  });
  test("of any other material ignores the vertices' colours", () =>
    check([{ material: strong, attributes: { COLOR_0: atCorners(() => [0.5, 0.5, 0.5]) } }], {
      value: [6, 3, 1.5],
    }));

  // A square as far above a point as it is wide from its middle.
  const formFactor = ((4 / Math.PI) * Math.atan(Math.SQRT1_2)) / Math.SQRT2;
  test.for([
    ['the back of a lamp', 1, {}],
    ['a lamp that is half there', 0.5, { alphaMode: 'BLEND' }],
    [
      'a lamp with a texture',
      0.5,
      {
        emissiveTexture: image([
          [
            [255, 255, 255],
            [0, 0, 0],
          ],
        ]),
      },
    ],
  ])('from %s lights a floor', ([, share, own]) => {
    const lamp = {
      material: { ...black(0.5), ...strong, doubleSided: true, ...own },
      translation: [0, 0, 1],
    };
    const look = { at: [0, 0, 0], distance: 0.5, value: times([6, 3, 1.5], share * formFactor) };
    return check([{ material: matte() }, lamp], look, NOISY);
  });
});

describe('against a white sky', () => {
  const options = { sky: 1, bounces: 32, ...NOISY };
  const mask = (alphaCutoff) => ({ alphaMode: 'MASK', alphaCutoff });
  const faded = matte(
    { baseColorFactor: [0, 0, 0, 0.5], baseColorTexture: texel([0, 0, 0, 204]) },
    { alphaMode: 'BLEND' },
  );

  test.for([
    ['an opaque surface ignores alpha', [black(0)], 0],
    ['a mask is there from 0.5', [black(0.5, mask())], 0],
    ['a mask is gone below 0.5', [black(0.49, mask())], 1],
    ['a mask has its own cutoff', [black(0.7, mask(0.75))], 1],
    ['a mask with a cutoff of 0 is always there', [black(0, mask(0))], 0],
    ['a blend multiplies factor and texture', [faded], 0.6],
    ['two blends in one plane both count', [faded, faded], 0.36],
  ])('%s', ([, materials, value]) =>
    check(
      materials.map((material) => ({ material })),
      { value },
      options,
    ),
  );

  test("a blend takes the vertices' alpha", () =>
    check(
      [{ material: faded, attributes: { COLOR_0: atCorners(() => [1, 1, 1, 0.5]) } }],
      { value: 0.8 },
      options,
    ));

  test('a blend casts part of a shadow', () => {
    const shade = { material: { ...faded, doubleSided: true }, translation: [0, 0, 1] };
    return check(
      [{ material: matte() }, shade, sun([0, 0, 1])],
      { distance: 0.5, value: 0.6 / Math.PI },
      NOISY,
    );
  });

  test.for([false, true])('a back is there only if doubleSided: %s', (doubleSided) =>
    check([{ material: black(1, { doubleSided }) }], { from: BEHIND, value: +!doubleSided }, options),
  );

  test('a smooth coat mirrors its share', () => {
    const material = black(1);
    material.extensions.KHR_materials_clearcoat = { clearcoatFactor: 1 };
    return check([{ material }], { from: incident(75), value: schlick(0.04, incident(75)[2]) }, options);
  });

  const glass = (volume, color = [1, 1, 1]) =>
    pbr(
      { baseColorFactor: [...color, 1], metallicFactor: 0, roughnessFactor: 0 },
      { extensions: { KHR_materials_transmission: { transmissionFactor: 1 }, KHR_materials_volume: volume } },
    );
  const slab = (material, depth) => [
    { material, scale: [50, 50, 1] },
    { material, scale: [50, 50, 1], rotation: TURNED_OVER, translation: [0, 0, -depth] },
  ];
  const tinted = { thicknessFactor: 9, attenuationColor: [0.9, 0.5, 0.2], attenuationDistance: 2 };

  test('a thin wall tints once, and absorbs nothing', () => {
    const material = glass({ ...tinted, thicknessFactor: 0 }, [1, 0.5, 0]);
    return check([{ material }], { value: [1, 0.04 + 0.96 * 0.5, 0.04] }, options);
  });

  test.for([0, 60])('a slab absorbs along the refracted ray, from %i°', (theta) => {
    const from = incident(theta);
    const path = 0.5 / Math.sqrt(1 - (1 - from[2] ** 2) / 1.5 ** 2);
    const r = schlick(0.04, from[2]);
    const value = tinted.attenuationColor
      .map((color) => color ** (path / 2))
      .map((kept) => r + ((1 - r) ** 2 * kept) / (1 - r * kept));
    return check(slab(glass(tinted), 0.5), { from, value }, options);
  });

  test('a dispersive slab reflects each colour by its own index, and loses none', async () => {
    const material = glass({ thicknessFactor: 1 });
    material.extensions.KHR_materials_dispersion = { dispersion: 10 };
    await check(slab(material, 0.5), { from: incident(50), value: 1 }, options);

    // Each channel is a band of wavelengths, which fades into its neighbour's.
    const value = [0, 0, 0];
    for (let u = 0.0005; u < 1; u += 0.001) {
      const ior = 1.5 + 0.25 * (523655 / (650 - 215 * u) ** 2 - 1.5168);
      const r = ((ior - 1) / (ior + 1)) ** 2;
      const [red, blue] = [1.5 - 3 * u, 3 * u - 1.5].map((share) => Math.min(Math.max(share, 0), 1));
      [red, 1 - red - blue, blue].forEach((share, i) => (value[i] += (0.003 * share * 2 * r) / (1 + r)));
    }
    const backing = { material: black(1), scale: [50, 50, 1], translation: [0, 0, -1] };
    await check([...slab(material, 0.5), backing], { value }, { ...options, spp: 4096 });
  });

  test('a translucent wall absorbs only if it bounds a solid', async () => {
    const wax = (volume) => {
      const material = matte({}, { doubleSided: true });
      material.extensions.KHR_materials_diffuse_transmission = { diffuseTransmissionFactor: 1 };
      material.extensions.KHR_materials_volume = volume;
      return material;
    };
    await check(slab(wax({ ...tinted, thicknessFactor: 0 }), 0.5), { value: 1 }, options);

    // The mean over cosine-weighted directions of what the slab leaves.
    const value = [0, 0, 0];
    for (let cosine = 0.0005; cosine < 1; cosine += 0.001)
      tinted.attenuationColor.forEach((color, i) => (value[i] += 0.002 * cosine * color ** (0.25 / cosine)));
    await check(slab(wax(tinted), 0.5), { value }, options);
  });

  test("a volume bends rays by Snell's law, and a thin wall does not", async () => {
    const strip = (x) => ({
      material: glowing(WHITE, black(1)),
      scale: [0.02, 1, 1],
      translation: [x, 0, -1],
    });
    const look = { at: [0, 0, 0], from: unit(1, 0, 1) };
    const passed = 1 - schlick(0.04, Math.SQRT1_2);
    const bent = strip(-Math.tan(Math.asin(Math.SQRT1_2 / 1.5)));
    await check([{ material: glass() }, strip(-1)], { ...look, value: passed }, NOISY);
    await check(
      [{ material: glass({ thicknessFactor: 1 }) }, bent],
      { ...look, value: passed / 1.5 ** 2 },
      NOISY,
    );
  });
});
