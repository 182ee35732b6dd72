import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readReleased, releasedPath } from '../released/support.js';
import { decodePfm } from '../support/pfm.js';

const pairOf = (file) =>
  [`corrected/${file}`, file].map((path) => decodePfm(readReleased(`pictures/${path}`)).data);
const sumOf = (values) => values.reduce((sum, value) => sum + value);

test.each(readdirSync(releasedPath('pictures/corrected')))('%s keeps its released mean, to 2%%', (file) => {
  const [corrected, released] = pairOf(file).map(sumOf);
  expect(Math.abs(corrected / released - 1)).toBeLessThan(0.02);
});

test.each(['shapes.pfm', 'conductor.pfm'])('%s has only gained light', (file) => {
  const [corrected, released] = pairOf(file);
  expect(released.filter((value, at) => corrected[at] < 0.995 * value - 1e-5)).toHaveLength(0);
});
