import { expect, test } from 'vitest';
import { layeredMaterial } from '../../src/scene/layered.ts';
import { useProbes } from './support.js';

const probe = useProbes();

test('automatic exposure follows the light that falls on a card, whatever its colour', async () => {
  const cards = [
    { albedo: 0.9, irradiance: 1024 * Math.PI },
    { albedo: 0.05, irradiance: 1024 * Math.PI },
    { albedo: 0.5, irradiance: Math.PI / 8 },
  ];
  const results = await probe(
    'exposure',
    'judge',
    cards.map((card) => ({ ...card, exposure: 'auto' })),
  );
  expect(results).toEqual([-10, -10, 3].map((stops) => ({ stops, advice: [] })));
});

test('a model in the open is metered alike, whatever its gloss or sheen', async () => {
  const finishes = [{}, { color: [0, 0, 0], sheenColor: [1, 0.8, 0.6] }, { metallic: 1, roughness: 0.1 }];
  const cards = finishes.map((finish) => ({
    irradiance: 4 * Math.PI,
    exposure: 'auto',
    isInTheOpen: true,
    materials: [layeredMaterial(finish)],
  }));
  expect((await probe('exposure', 'judge', cards)).map(({ stops }) => stops)).toEqual([-2, -2, -2]);
});

test('a blown-out or black picture draws advice, and an ordinary one none', async () => {
  const results = await probe(
    'exposure',
    'judge',
    [1e4, 1e-3, 0, 6].map((irradiance) => ({ irradiance })),
  );
  expect(results.map(({ advice }) => advice)).toEqual([
    [expect.stringMatching(/blown out.*--exposure auto/)],
    [expect.stringMatching(/nearly black.*--exposure auto/)],
    [expect.stringMatching(/is black.*--studio/)],
    [],
  ]);
});
