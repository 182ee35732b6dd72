import { expect, test } from 'vitest';
import { boxMesh } from '../../src/scene/shapes/box.ts';
import { chooseViewpoint } from '../../src/scene/studio-camera.ts';
import { findSubject } from '../../src/scene/studio-subject.ts';
import { IDENTITY } from '../../src/scene/transform.ts';

function anglesFor(object) {
  const { azimuth, elevation } = chooseViewpoint(findSubject([{ ...object, material: 0 }]));
  return [azimuth, elevation].map(Math.round);
}

test.each([
  { size: [1, 1, 0.24], angles: [10, 8] },
  { size: [1, 1, 0.26], angles: [28, 18] },
  { size: [0.24, 1, 1], angles: [75, 8] },
  { size: [0.26, 1, 1], angles: [55, 18] },
  { size: [1, 0.24, 1], angles: [15, 48] },
  { size: [1, 0.26, 1], angles: [28, 18] },
  { size: [1, 1, 1.49], angles: [28, 18] },
  { size: [1, 1, 1.51], angles: [55, 18] },
])('a box of $size is seen from $angles', ({ size, angles }) => {
  const mesh = boxMesh({ size, bevel: 0 });
  expect(anglesFor({ shape: 'mesh', mesh, transform: IDENTITY })).toEqual(angles);
});

test.each([
  { lean: -30, angles: [10, 8] },
  { lean: 0, angles: [10, 8] },
  { lean: 59, angles: [10, 59] },
  { lean: 61, angles: [28, 18] },
  { lean: 90, angles: [15, 48] },
])('a sheet that leans back by $lean° is seen from $angles', ({ lean, angles }) => {
  const radians = (lean * Math.PI) / 180;
  const v = [0, Math.cos(radians), -Math.sin(radians)];
  expect(anglesFor({ shape: 'quad', corner: [0, 0, 0], u: [1, 0, 0], v })).toEqual(angles);
});
