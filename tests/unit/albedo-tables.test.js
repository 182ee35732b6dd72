import { expect, test } from 'vitest';
import { packAlbedos } from '../../src/accel/albedo-tables.ts';
import { ALBEDO_TABLES } from '../../src/accel/layout.ts';
import { materialOf } from '../../src/scene/materials.ts';

const materialsOf = (entries) => entries.map((entry) => materialOf('', { type: 'layered', ...entry }));
const PLAIN = [{ type: 'diffuse' }, { type: 'conductor' }, { type: 'dielectric' }];
const SOLID = { transmission: 1, volume: true };

test.each([
  ["the paper's materials", PLAIN, undefined, []],
  ['those, compensated', PLAIN, true, ['mirror', 'glass', 'brushedMirror', 'brushedGlass']],
  ['plastic and a thin wall', [{}, { transmission: 1 }], undefined, ['mirror']],
  ['velvet', [{ sheenColor: [1, 0, 0] }], undefined, ['mirror', 'sheen']],
  ['glass beside brushed metal', [SOLID, { anisotropy: 1 }], undefined, ['mirror', 'glass', 'brushedMirror']],
  ['glass, uncompensated', [SOLID], false, ['mirror']],
])('%s load only the tables that they read', async (_, entries, multipleScattering, names) =>
  expect((await packAlbedos(materialsOf(entries), multipleScattering)).names).toEqual(names),
);

test('an edit of a value keeps the texture', async () => {
  const before = await packAlbedos(materialsOf([{ roughness: 0.2 }]));
  expect((await packAlbedos(materialsOf([{ roughness: 0.7 }]), undefined, before)).table).toBe(before.table);
});

test.each(ALBEDO_TABLES)('$name has a value at every node of its grid', async ({ name, start, end }) => {
  const { channels } = (await import(`../../src/accel/albedo/${name}.json`)).default;
  expect(channels.map((values) => values.filter(Number.isInteger).length)).toEqual(
    channels.map(() => end - start),
  );
});
