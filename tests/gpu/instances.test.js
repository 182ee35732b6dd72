import { expect, test } from 'vitest';
import { useProbes } from './support.js';

const probe = useProbes();

test.each([0, 1e7])('instances of one mesh look like copies of it, %d from the origin', async (far) => {
  const copies = await probe('instances', 'renderCones', false, 0);
  const instances = await probe('instances', 'renderCones', true, far);
  expect(instances.words).toBeLessThan(copies.words / 20);

  // The two share their random numbers, so only a path that rounding sends another way can differ.
  const differing = copies.pixels.filter((value, i) => !(Math.abs(instances.pixels[i] - value) < 0.01));
  expect(differing.length).toBeLessThan(0.02 * copies.pixels.length);
  expect(Math.max(...copies.pixels)).toBeGreaterThan(0.4);

  expect(copies.picks[0]).toBeUndefined();
  expect(copies.picks.filter(Boolean).length).toBeGreaterThan(1);
  expect(instances.picks).toEqual(
    copies.picks.map((own) => own && { ...own, depth: expect.closeTo(own.depth, 3) }),
  );
});

// A ray spends its random number on veils in the order of the tree, so these two agree only once they converge.
test('instances that are partly opaque converge to the picture of copies', async () => {
  const options = { mask: false, samples: 256 };
  const copies = await probe('instances', 'renderCones', false, 0, options);
  const instances = await probe('instances', 'renderCones', true, 0, options);
  const differing = copies.pixels.filter((value, i) => !(Math.abs(instances.pixels[i] - value) < 0.01));
  expect(differing.length).toBeLessThan(0.02 * copies.pixels.length);
});
