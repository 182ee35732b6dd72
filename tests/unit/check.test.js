import { describe, expect, test } from 'vitest';
import { casesOf, incidentDirection } from '../../src/lab/check/cases.ts';
import { hemisphereDensity, expectedDistribution } from '../../src/lab/check/distribution.ts';
import { describeRemarks } from '../../src/lab/check/report.ts';
import { binFinder, emptyTally, SECTORS, STRIPS } from '../../src/lab/check/tally.ts';
import { judgeCase, judgeSampler } from '../../src/lab/check/verdict.ts';
import { LOBE_FUNCTIONS } from '../../src/sampler/custom-source.ts';
import { translateSampler } from '../../src/sampler/index.ts';

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = (w) => w.map((x) => x / Math.sqrt(dot(w, w)));
const mirror = (w, normal) => normal.map((x, i) => 2 * dot(w, normal) * x - w[i]);

// The densities of `wm` as the papers define them, with no cap in sight.
const ggx = ([x, y, z], [ax, ay]) => 1 / (Math.PI * ax * ay * ((x / ax) ** 2 + (y / ay) ** 2 + z * z) ** 2);
function visible(wm, wi, alpha) {
  const lambda = (Math.sqrt(1 + ((alpha[0] * wi[0]) ** 2 + (alpha[1] * wi[1]) ** 2) / wi[2] ** 2) - 1) / 2;
  return (Math.max(0, dot(wi, wm)) * ggx(wm, alpha)) / ((1 + lambda) * wi[2]);
}
const plain = (wm, _, alpha) => ggx(wm, alpha) * wm[2];

/** The mass of each of 4 × 4 blocks of bins, by quadrature over a lattice of the plain hemisphere of `wm`. */
function integrateBlocks(density, sampler, testCase) {
  const [points, stride] = [832040, 514229];
  const [wi, binOf] = [incidentDirection(testCase), binFinder(expectedDistribution(sampler, testCase), 0)];
  const blocks = new Array(16).fill(0);
  for (let i = 0; i < points; i++) {
    const theta = (((i + 0.5) / points) * Math.PI) / 2;
    const phi = (2 * Math.PI * ((i * stride) % points)) / points;
    const wm = [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)];
    const mass = (density(wm, wi, testCase.alpha) * Math.sin(theta) * Math.PI ** 2) / points;
    const bin = binOf(wm[0], wm[1], wm[2]);
    if (bin < SECTORS * STRIPS)
      blocks[4 * Math.floor(bin / SECTORS / (STRIPS / 4)) + Math.floor((bin % SECTORS) / (SECTORS / 4))] +=
        mass;
  }
  return blocks;
}

describe('the expected counts', () => {
  test.each([
    ['caps', visible, { alpha: [0.5, 0.5], theta: 45, phi: 110 }],
    ['caps', visible, { alpha: [0.8, 0.15], theta: 89.9, phi: 205 }],
    ['ndf', plain, { alpha: [0.4, 0.8], theta: 65, phi: 25 }],
  ])('of %s are equal in every block, by brute force', (sampler, density, testCase) => {
    for (const mass of integrateBlocks(density, sampler, testCase))
      expect(Math.abs(16 * mass - 1)).toBeLessThan(0.002);
  });

  test("agree with Dvis at every point, once the stretch's Jacobian is applied", () => {
    for (const testCase of casesOf('caps')) {
      const [ax, ay] = testCase.alpha;
      for (const h of [unit([0.3, -0.5, 0.8]), unit([-0.9, 0.2, 0.1])]) {
        const squashed = [ax * h[0], ay * h[1], h[2]];
        const jacobian = (ax * ay) / dot(squashed, squashed) ** 1.5;
        const density = visible(unit(squashed), incidentDirection(testCase), testCase.alpha) * jacobian;
        expect(hemisphereDensity(expectedDistribution('caps', testCase), ...h)).toBeCloseTo(density, 10);
      }
    }
  });
});

test('the band that bounded caps trims holds only reflections below the surface', () => {
  let highest = -1;
  for (const testCase of casesOf('bounded').filter(({ lobe }) => lobe === 'reflection')) {
    const { v, depth, alpha } = expectedDistribution('bounded', testCase);
    for (let i = 0; i < 16 * 90; i++) {
      const z = -depth - ((i % 16) / 16) * (v[2] - depth);
      const [phi, r] = [(Math.floor(i / 16) * Math.PI) / 45, Math.sqrt(1 - z * z)];
      const wm = unit([
        alpha[0] * (r * Math.cos(phi) + v[0]),
        alpha[1] * (r * Math.sin(phi) + v[1]),
        z + v[2],
      ]);
      highest = Math.max(highest, mirror(incidentDirection(testCase), wm)[2]);
    }
  }
  // It touches the horizon, so no wider band would do.
  expect(highest).toBeCloseTo(0, 10);
});

describe('the verdict', () => {
  const ROUNDING = 2 ** -20;
  const cases = casesOf('caps');
  function judge(spoil) {
    const results = cases.map((testCase) => {
      const tally = { ...emptyTally(), samples: 64 * SECTORS * STRIPS };
      tally.bins.fill(64);
      spoil(tally, testCase);
      return judgeCase(testCase, tally, cases.length, ROUNDING);
    });
    return judgeSampler(results, ROUNDING);
  }

  test('allows a stray result here and there', () => {
    const verdict = judge(
      (tally, { theta }) => theta === 0 && Object.assign(tally, { nonFinite: 2, belowSurface: 1 }),
    );
    expect(verdict).toMatchObject({ passed: true, nonFinite: 12, belowSurface: 6 });
  });

  test('pools a fault that no one case shows', () => {
    const verdict = judge((tally) => (tally.nonFinite = 2));
    expect(verdict).toMatchObject({ passed: false, failedCases: 0, fault: 'nonFinite' });
  });

  test('names the worst of several cases whose p-values underflow', () => {
    const verdict = judge((tally, { id, theta }) => {
      const lost = id === cases[50].id ? 2048 : theta > 0 ? 1024 : 0;
      tally.bins.fill(0, 0, lost);
    });
    expect(verdict).toMatchObject({ pValue: 0, worst: { case: cases[50] } });
  });

  test('fails a sampler that returns nothing but NaN', () => {
    const verdict = judge((tally) => Object.assign(tally, { nonFinite: tally.samples }).bins.fill(0));
    expect(verdict).toMatchObject({ passed: false, pValue: 0, fault: 'nonFinite' });
  });
});

test("a helper with a lobe function's name is not called both tested and untested", () => {
  const glsl = `
    vec3 sampleNormal(vec2 u, vec3 wi, vec2 alpha) { return wi; }
    float ggxD(float cosine, float a) { return cosine * a; }
    float ggxG1(float cosine, float a) { return cosine * a; }
    float ggxPdf(vec3 wi, vec3 wo, vec2 alpha) { return ggxD(wo.z, alpha.x) * ggxG1(wi.z, alpha.x); }`;
  const source = translateSampler({ name: 'mine', glsl }, LOBE_FUNCTIONS);
  expect(describeRemarks({ source, lobe: source.lobe, results: [], verdict: { passed: true } })).toEqual([
    'Tested: sampleNormal and ggxPdf, and through these ggxD and ggxG1.',
    "Not tested: ggxEval and ggxWeight, which it does not define with the manual's parameters.",
    "To have ggxD and ggxG1 tested directly, use the manual's parameters.",
  ]);
});
