import { expect, test } from 'vitest';
import { judge } from '../cases/judge.js';

// A red row over a blue one, which is three times as bright.
const PICTURE = { width: 1, height: 2, data: Float32Array.of(1, 0, 0, 0, 0, 3) };
const ANY = { low: [0], high: [9] };

test.for([
  ['bounds for each channel', { low: [0.5, 0, 1.5], high: [0.5, 0, 1.5] }, true],
  ['one bound for all channels', { low: [0], high: [1] }, false],
  ['a channel that is too dark', { low: [0, 0.1, 0], high: [9] }, false],
  ['the top rows alone', { low: [1, 0, 0], high: [1, 0, 0], top: 0.5 }, true],
  ['noise within its bound', { ...ANY, noise: 0.51 }, true],
  ['noise beyond its bound', { ...ANY, noise: 0.49 }, false],
  ['a missing warning', { ...ANY, warns: true }, false],
])('a case with %s', ([, expected, holds]) => {
  expect(judge(PICTURE, [], expected).holds).toBe(holds);
});

test('a warning that is due counts, and a picture that is not a number fails', () => {
  expect(judge(PICTURE, ['cut short'], { ...ANY, warns: true }).holds).toBe(true);
  expect(judge({ ...PICTURE, data: PICTURE.data.with(0, NaN) }, [], ANY).holds).toBe(false);
});
