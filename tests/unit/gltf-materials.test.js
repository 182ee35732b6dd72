import { expect, test } from 'vitest';
import { GltfFile, png } from './fixtures/gltf.js';

/** `describe` gets the file, to add textures to, and returns the material's JSON. */
async function open(describe, others) {
  const file = new GltfFile();
  file.primitive.material = file.add('materials', describe(file));
  const { parts, warnings } = await file.load(others);
  return { ...parts[0], warnings };
}

const widths = ({ textures }) =>
  Object.fromEntries(Object.entries(textures).map(([slot, { image }]) => [slot, image.width]));

test("a primitive without a material gets glTF's default, a rough one-sided metal", async () => {
  expect((await new GltfFile().part()).material).toEqual({
    ...{ type: 'layered', name: 'default', color: [1, 1, 1], emission: [0, 0, 0], metallic: 1, roughness: 1 },
    ...{ scatterDistance: 1, scatterAnisotropy: 0 },
    ...{ ior: 1.5, specular: 1, specularColor: [1, 1, 1], backFace: 'hidden', textures: {} },
    ...{ anisotropyRotation: 0, clearcoatRoughness: 0, mask: false, maskCutoff: 0.5 },
    ...{
      volumeColor: [1, 1, 1],
      volumeDistance: 1,
      sheenRoughness: 0.5,
      diffuseTransmissionColor: [1, 1, 1],
    },
    ...{ iridescenceIor: 1.3, iridescenceThickness: 400, iridescenceThicknessMin: 100 },
  });
});

test('every factor and texture reaches its place', async () => {
  const { material } = await open((file) => ({
    name: 'all',
    doubleSided: true,
    alphaMode: 'MASK',
    alphaCutoff: 0.3,
    pbrMetallicRoughness: {
      baseColorFactor: [0.1, 0.2, 0.3, 0.4],
      metallicFactor: 0.5,
      roughnessFactor: 0.6,
      baseColorTexture: file.texture(1),
      metallicRoughnessTexture: file.texture(2),
    },
    normalTexture: { ...file.texture(3), scale: -2 },
    emissiveFactor: [1, 0.5, 0],
    emissiveTexture: file.texture(4),
    extensions: {
      KHR_materials_emissive_strength: { emissiveStrength: 8 },
      KHR_materials_ior: { ior: 1.33 },
      KHR_materials_specular: {
        specularFactor: 0.7,
        specularColorFactor: [2, 1, 0],
        specularTexture: file.texture(5),
        specularColorTexture: file.texture(6),
      },
      KHR_materials_anisotropy: {
        anisotropyStrength: 0.8,
        anisotropyRotation: -Math.PI / 2,
        anisotropyTexture: file.texture(7),
      },
      KHR_materials_transmission: { transmissionFactor: 0.9, transmissionTexture: file.texture(8) },
      KHR_materials_volume: { thicknessFactor: 1, attenuationColor: [1, 0.5, 0], attenuationDistance: 3 },
      KHR_materials_clearcoat: {
        clearcoatFactor: 0.25,
        clearcoatRoughnessFactor: 0.75,
        clearcoatTexture: file.texture(9),
        clearcoatRoughnessTexture: file.texture(10),
        clearcoatNormalTexture: file.texture(11),
      },
    },
  }));
  expect(material).toMatchObject({
    ...{ name: 'all', color: [0.1, 0.2, 0.3], metallic: 0.5, roughness: 0.6, emission: [8, 4, 0] },
    ...{ ior: 1.33, specular: 0.7, specularColor: [2, 1, 0], backFace: 'same' },
    opacity: 0.4,
    mask: true,
    maskCutoff: 0.3,
    anisotropy: 0.8,
    anisotropyRotation: -90,
    transmission: 0.9,
    volume: true,
    volumeColor: [1, 0.5, 0],
    volumeDistance: 3,
    clearcoat: 0.25,
    clearcoatRoughness: 0.75,
    textures: { normal: { scale: -2 } },
  });
  expect(widths(material)).toEqual({
    ...{ color: 1, metallicRoughness: 2, normal: 3, emission: 4, specular: 5, specularColor: 6 },
    ...{ anisotropy: 7, transmission: 8, clearcoat: 9, clearcoatRoughness: 10, clearcoatNormal: 11 },
  });
});

test.each([
  ['OPAQUE', [undefined, false]],
  ['MASK', [0.25, true]],
  ['BLEND', [0.25, false]],
])('alpha mode %s', async (alphaMode, expected) => {
  const pbrMetallicRoughness = { baseColorFactor: [1, 1, 1, 0.25] };
  const { opacity, mask } = (await open(() => ({ alphaMode, pbrMetallicRoughness }))).material;
  expect([opacity, mask]).toEqual(expected);
});

test.each([
  [{ attenuationColor: [1, 0, 0], attenuationDistance: 1 }, undefined],
  [{ thicknessFactor: 1, attenuationColor: [1, 0, 0] }, true],
])('a volume needs a thickness, and absorbs only with a distance: %j', async (given, volume) => {
  const extensions = { KHR_materials_transmission: { transmissionFactor: 1 }, KHR_materials_volume: given };
  const { material } = await open(() => ({ extensions }));
  expect([material.transmission, material.volume, material.volumeColor]).toEqual([1, volume, [1, 1, 1]]);
});

test('layers and emission with a factor of zero are left out, textures and all', async () => {
  const { material } = await open((file) => ({
    emissiveTexture: file.texture(1),
    extensions: { KHR_materials_clearcoat: { clearcoatTexture: file.texture(2) } },
  }));
  expect([material.emission, material.clearcoat, material.textures]).toEqual([[0, 0, 0], undefined, {}]);
});

test('numbers out of range are clamped, and nulls take their defaults', async () => {
  const pbrMetallicRoughness = { baseColorFactor: [2, -1, 0.5, 1], metallicFactor: null, roughnessFactor: 7 };
  const { material } = await open(() => ({ name: null, pbrMetallicRoughness, normalTexture: { index: -1 } }));
  expect(material).toMatchObject({ name: 'material 0', color: [1, 0, 0.5], metallic: 1, roughness: 1 });
});

test('an unlit material emits its colour, times vertex colours where there are any', async () => {
  const unlit = (file) => ({
    pbrMetallicRoughness: { baseColorFactor: [1, 0.5, 0, 1], baseColorTexture: file.texture(2) },
    extensions: { KHR_materials_unlit: {} },
  });
  const { material } = await open(unlit);
  expect(material).toMatchObject({ color: [0, 0, 0], emission: [1, 0.5, 0], metallic: 0, specular: 0 });
  expect(widths(material).emission).toBe(2);

  const colored = await open((file) => {
    file.attribute('COLOR_0', [1, 0, 0, 0, 1, 0, 0, 0, 1], 3);
    return unlit(file);
  });
  expect(colored.material).toMatchObject({ color: [0, 0, 0], emission: [1, 0.5, 0], vertexEmission: true });
  expect(colored.warnings).toEqual([]);
  expect(material).not.toHaveProperty('vertexEmission');
});

test('specular-glossiness keeps its diffuse colour, reflectance and gloss', async () => {
  const own = { diffuseFactor: [0.5, 0, 0, 1], specularFactor: [0.1, 0.2, 0.3], glossinessFactor: 0.75 };
  const { material } = await open(() => ({ extensions: { KHR_materials_pbrSpecularGlossiness: own } }));
  expect(material).toMatchObject({ color: [0.5, 0, 0], metallic: 0, roughness: 0.25 });
  expect(material).toMatchObject({ ior: 0, specularColor: [0.1, 0.2, 0.3] });
});

test('a texture transform scales, then turns, then shifts', async () => {
  const KHR_texture_transform = { offset: [0, 1], rotation: Math.PI / 2, scale: [0.5, 0.25] };
  const { material } = await open((file) => ({
    normalTexture: { ...file.texture(1), extensions: { KHR_texture_transform } },
  }));
  // As in the extension's own example, the unit square lands in the image's lower left.
  const expected = [0, 0.25, 0, -0.5, 0, 1].map((value) => expect.closeTo(value, 12));
  expect(material.textures.normal.transform).toEqual(expected);
});

test('textures with their own samplers share one image', async () => {
  const { material } = await open((file) => {
    const sampler = file.add('samplers', { wrapS: 33071, wrapT: 33648, magFilter: 9728 });
    const baseColorTexture = file.texture(1, { sampler });
    return {
      pbrMetallicRoughness: { baseColorTexture },
      normalTexture: { index: file.add('textures', { source: 0 }) },
    };
  });
  const { color, normal } = material.textures;
  expect(color).toMatchObject({ wrap: ['clamp', 'mirror'], filter: 'nearest' });
  expect(normal).toMatchObject({ wrap: ['repeat', 'repeat'], filter: 'linear' });
  expect(normal.image).toBe(color.image);
});

test('any two UV sets can be used, and a third is a warning', async () => {
  const { material, mesh, warnings } = await open((file) => {
    for (const set of [0, 1, 2, 3]) file.attribute(`TEXCOORD_${set}`, Array(6).fill(set), 2);
    return {
      pbrMetallicRoughness: {
        baseColorTexture: { ...file.texture(1), texCoord: 1 },
        metallicRoughnessTexture: { ...file.texture(2), texCoord: 2 },
      },
      normalTexture: { ...file.texture(3), extensions: { KHR_texture_transform: { texCoord: 3 } } },
    };
  });
  const setOf = (uvSet) => [mesh.uvs, mesh.secondUvs][uvSet][0];
  const { color, normal } = material.textures;
  expect([color.uvSet, normal.uvSet, mesh.tangentUvSet].map(setOf)).toEqual([1, 3, 3]);
  expect(warnings).toEqual([expect.stringContaining('its metallicRoughness texture was left out')]);
});

test("an extension's image comes first, and the plain one stands in for it", async () => {
  const describe = (file) => {
    const EXT_texture_webp = { source: file.add('images', { uri: 'best%20one.webp' }) };
    return { normalTexture: file.texture(1, { extensions: { EXT_texture_webp } }) };
  };
  expect(widths((await open(describe, { 'best one.webp': png(2) })).material)).toEqual({ normal: 2 });
  expect(widths((await open(describe)).material)).toEqual({ normal: 1 });
});

test('a missing texture is a warning, and does not leave the whole surface glowing', async () => {
  const { material, warnings } = await open((file) => ({
    emissiveFactor: [1, 1, 1],
    emissiveTexture: { index: file.add('textures', { source: file.add('images', { uri: 'glow.png' }) }) },
  }));
  expect([material.emission, material.textures]).toEqual([[0, 0, 0], {}]);
  expect(warnings).toEqual(['model.glb: a texture was left out: glow.png: no such file']);
});
