import { mkdirSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { encodePng } from '../../src/export/png.ts';

/** One false alarm in a hundred, shared among up to a thousand cases. */
const SIGNIFICANCE = 0.01 / 1000;

/** The error of integrating a density numerically across the edges of its support. */
const QUADRATURE_ERROR = 0.003;

/** Asserts that a result of probes/chi-square.js fits. A failure leaves observed beside expected in a PNG. */
export function expectFit(result, name) {
  const { pValue, mass, kept, samples } = result;
  if (!(pValue > SIGNIFICANCE)) writePlot(result, name);
  expect(pValue).toBeGreaterThan(SIGNIFICANCE);
  expect(Math.abs(mass - kept)).toBeLessThan(
    QUADRATURE_ERROR + 4.5 * Math.sqrt((kept * (1 - kept)) / samples),
  );
}

function writePlot({ observed, expected, columns }, name) {
  const ZOOM = 16;
  const [width, height] = [2 * columns * ZOOM, (observed.length / columns) * ZOOM];
  const peak = Math.max(...expected);
  const data = new Uint8Array(4 * width * height).map((_, i) => {
    const [x, y] = [(i >> 2) % width, (i >> 2) / width].map((pixel) => Math.floor(pixel / ZOOM));
    const count = (x < columns ? observed : expected)[y * columns + (x % columns)];
    return i % 4 === 3 ? 255 : 255 * Math.min(1, Math.sqrt(count / peak));
  });
  mkdirSync('tests/output', { recursive: true });
  writeFileSync(`tests/output/${name.replace(/[^\w.]+/g, '-')}.png`, encodePng({ width, height, data }));
}
