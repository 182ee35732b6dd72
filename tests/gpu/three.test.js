import { describe, expect, test } from 'vitest';
import { CASES } from '../three/cases.js';
import { judgeCase } from '../three/judge.js';
import { LIVE_CASES } from '../three/live-cases.js';
import { useProbes } from './support.js';

const probe = useProbes();

describe('fromThree gives the closed-form picture', () => {
  test.each(Object.keys(CASES))('%s', async (name) => judgeCase(await probe('three', 'trace', name)));
});

describe('a live view', () => {
  test.each(Object.keys(LIVE_CASES))('%s', async (name) =>
    expect(await probe('three', 'runLive', name)).toBe('passed'),
  );
});

test('a live view draws at once, traces at rest, and rebuilds only what has changed', async () => {
  const { start, fault, ...steps } = await probe('three', 'watchLiveView');
  const [grey, red] = [
    [0.5, 0.5, 0.5],
    [0.8, 0.2, 0.2],
  ];
  const step = (shown, trees = 0) => ({ atOnce: shown, atRest: shown, trees, programs: 0, errors: [] });
  // Only the tracer finds the roof's shadow.
  expect(start).toMatchObject({ atOnce: grey, atRest: [0, 0, 0], trees: 2, errors: [] });
  expect(start.programs).toBeGreaterThan(0);
  expect(fault.errors).toEqual([expect.stringContaining('camera: it has no usable view')]);
  expect(steps).toEqual({
    object: step(grey),
    material: step(red),
    camera: step([0, 0, 1]),
    vertices: step(red, 1),
    mended: step(red),
  });
});
