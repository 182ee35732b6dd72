import { expect, test } from 'vitest';
import { findingOf } from '../../src/lab/bench/findings.ts';

test('a ranking that calls a sampler tied for quickest leaves out none that is quicker', () => {
  const rank = (label, low, ratio, high) => {
    const measure = { low, ratio, high };
    return { label, nanoseconds: ratio, time: measure, variance: measure, cost: measure };
  };
  const ranks = [
    rank('NDF', 0.8, 0.9, 0.98),
    rank('Caps', 1, 1, 1),
    rank('Heitz', 0.95, 1.1, 1.3),
    rank('Slopes', 1.4, 1.5, 1.6),
  ];
  expect(findingOf('ranking', ranks).verdicts[0]).toContain('Quickest call: NDF (tied with Caps and Heitz).');
});
