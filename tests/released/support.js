import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { decode } from 'fast-png';
import { decodePfm } from '../support/pfm.js';

export const releasedPath = (path) => fileURLToPath(new URL(path, import.meta.url));
export const readReleased = (path) => readFileSync(releasedPath(path));

/** As released, unless that was wrong. README.md gives the reasons. */
export function storedPicture(name) {
  const corrected = `pictures/corrected/${name}.pfm`;
  return decodePfm(readReleased(existsSync(releasedPath(corrected)) ? corrected : `pictures/${name}.pfm`));
}

export const wordsOf = (line, out) =>
  (line.match(/\S+/g) ?? []).map((word) => word.replace(/^OUT/, () => out));

/** Every key of a JSON value with its type, as `time.low: number`. The items of a list share one path. */
export function keysOf(value, path = '') {
  if (typeof value !== 'object' || value === null)
    return [`${path}: ${value === null ? 'null' : typeof value}`];
  if (Array.isArray(value))
    return [`${path}: list`, ...new Set(value.flatMap((item) => keysOf(item, `${path}[]`)))];
  return Object.entries(value).flatMap(([key, item]) => keysOf(item, path ? `${path}.${key}` : key));
}

/**
 * The same seed takes the same paths on any device, but for rounding, which sends a few of them elsewhere. So
 * nearly all values must agree closely, and the rest are free.
 */
export const MOST_CHANGED = 0.03;

/** The share of a picture's values that differ from the stored ones by more than 0.5%. */
export function shareChanged({ width, height, data }, stored) {
  if (width !== stored.width || height !== stored.height) return 1;
  const isClose = (value, i) => Math.abs(data[i] - value) <= 0.005 * value + 1e-5;
  return 1 - stored.data.filter(isClose).length / stored.data.length;
}

/** The colours of 8-bit pixels, with or without alpha. */
export const rgbOf = ({ data, channels }) => [...data].filter((_, i) => i % channels < 3);

/** The share of a displayed picture's values that are more than one step from those of `look.png`. */
export function shareOfPngChanged(pixels) {
  const [values, stored] = [pixels, decode(readReleased('pictures/look.png'))].map(rgbOf);
  return 1 - stored.filter((value, i) => Math.abs(values[i] - value) <= 1).length / stored.length;
}

/** The bytes of a new render, saved through the page's Export dialog. */
export async function exportRender(page, { format, width, height, samples }) {
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Format', { exact: true }).selectOption(format);
  await dialog.getByLabel('Picture', { exact: true }).selectOption('render');
  for (const [label, value] of Object.entries({ Width: width, Height: height, 'Samples/px': samples }))
    await dialog.getByLabel(label).fill(String(value));
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    dialog.getByRole('button', { name: 'Save', exact: true }).click(),
  ]);
  await dialog.getByRole('button', { name: 'Close', exact: true }).click();
  return readFileSync(await download.path());
}
