import { expect, test } from 'vitest';
import { apertureOf, focusAt } from '../../src/app/camera/lens.ts';
import { orbit, pan, zoom } from '../../src/app/camera/moves.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const FRONT = { position: [0, 0, 2], target: [0, 0, 0], fov: 90 };
const QUARTER = Math.PI / 2;

test('the camera orbits about +Y, and stops short of the pole', () => {
  expect(orbit(FRONT, QUARTER, 0).position).toEqual(near([2, 0, 0]));
  expect(orbit(FRONT, 0, 9).position).toEqual(near([0, 2 * Math.cos(0.01), 2 * Math.sin(0.01)]));
});

test('a file’s tilted camera orbits about +Y too, and stays level', () => {
  const moved = orbit({ ...FRONT, position: [0, 1, 1], up: [0, 1, -1] }, QUARTER, 0);
  expect(moved).toEqual({ ...FRONT, position: near([1, 1, 0]) });
});

test('a camera with another way up orbits and pans by it', () => {
  const rolled = { ...FRONT, up: [1, 0, 0] };
  expect(orbit(rolled, QUARTER, 0)).toEqual({ ...rolled, position: near([0, -2, 0]) });
  expect(pan(rolled, 0, 0.25).target).toEqual(near([1, 0, 0]));
});

test('a camera that looks straight down can be moved', () => {
  const above = { ...FRONT, position: [0, 2, 0] };
  expect(pan(above, 0.25, 0.25).target).toEqual(near([1, 0, -1]));
  expect(orbit(above, 0, -QUARTER).position).toEqual(near([0, 0, 2]));
  expect(zoom(above, 2).position).toEqual([0, 4, 0]);
});

test('zooming keeps the same point in focus, at the same aperture', () => {
  const zoomed = zoom(focusAt(FRONT, 1.5), 2);
  expect(zoomed.lens.focusDistance).toBe(3.5);
  expect(apertureOf(zoomed)).toBeCloseTo(0.025, 9);
  expect(zoom(focusAt(FRONT, 0.5), 0.5).lens.focusDistance).toBe(1);
});
