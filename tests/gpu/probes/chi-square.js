import { shaderSource } from '../../../src/gpu/shader-source.ts';
import { createDataTexture } from '../../../src/gpu/textures.ts';
import { chiSquareTest } from '../../../src/lab/statistics/chi-square.ts';
import { randomInputs, runBsdf } from './bsdf.js';
import { normalChart, patchAt, scatterChart, sphereChart } from './charts.js';
import { device } from './device.js';

const SAMPLES = 65536;
const BINS = 16;

/** A bin's density is integrated over a Fibonacci lattice, whose points share no row or column. */
const LATTICE = { points: 610, stride: 377 };

function layOutQuadrature(chart) {
  const directions = new Float32Array(4 * chart.sheets * BINS ** 2 * LATTICE.points);
  const areas = new Float64Array(directions.length / 4);
  for (let i = 0; i < areas.length; i++) {
    const bin = Math.floor(i / LATTICE.points);
    const point = i % LATTICE.points;
    const s = (bin % BINS) + (point + 0.5) / LATTICE.points;
    const t =
      (Math.floor(bin / BINS) % BINS) + (((point * LATTICE.stride) % LATTICE.points) + 0.5) / LATTICE.points;
    const { direction, area } = patchAt(chart, Math.floor(bin / BINS ** 2), s / BINS, t / BINS);
    for (let axis = 0; axis < 3; axis++) directions[4 * i + axis] = direction[axis];
    areas[i] = area / (BINS ** 2 * LATTICE.points);
  }
  return { directions, areas };
}

/** Every sampler meets the same cases, and laying one out is the slow part. */
const quadratures = new Map();

async function expectedShares(chart, densities) {
  if (!quadratures.has(chart.key)) quadratures.set(chart.key, layOutQuadrature(chart));
  const { directions, areas } = quadratures.get(chart.key);
  const values = await densities(directions);
  const shares = new Float64Array(chart.sheets * BINS ** 2);
  areas.forEach((area, i) => (shares[Math.floor(i / LATTICE.points)] += area * values[4 * i + 3]));
  return shares;
}

/** The shape by chi-square. `mass` is the density's integral, and `kept` the share of samples that it must match. */
async function test(chart, samples, isKept, densities) {
  const shares = await expectedShares(chart, densities);
  const observed = new Float64Array(shares.length);
  const cell = (x) => Math.min(Math.floor(x * BINS), BINS - 1);
  for (let at = 0; at < samples.length; at += 4) {
    if (!isKept(at)) continue;
    const [sheet, s, t] = chart.locate(samples.subarray(at, at + 3));
    observed[(sheet * BINS + cell(t)) * BINS + cell(s)]++;
  }
  const [mass, count] = [shares, observed].map((values) => values.reduce((a, b) => a + b));
  const expected = shares.map((share) => (share * count) / mass);
  const { pValue } = chiSquareTest(observed, expected);
  return {
    pValue,
    mass,
    kept: count / SAMPLES,
    samples: SAMPLES,
    columns: BINS,
    observed: [...observed],
    expected: [...expected],
  };
}

const PHASE_PROBE = `#include "bsdf/phase.glsl"
uniform sampler2D uInputs;
uniform float uAnisotropy;
uniform bool uSamples;
out vec4 result;
void main() {
  vec3 given = texelFetch(uInputs, ivec2(gl_FragCoord.xy), 0).xyz;
  vec3 direction = uSamples ? samplePhase(uAnisotropy, given.xy) : given;
  result = vec4(direction, evaluatePhase(uAnisotropy, direction.z));
}`;

/** The phase function's sampling with one g, against its value with another or the same. */
export async function testPhase(sampled, evaluated, seed) {
  const program = await device.program(shaderSource('probe', { includes: { probe: PHASE_PROBE } }));
  const run = (inputs, uniforms) => {
    const size = { width: 512, height: Math.ceil(inputs.length / 4 / 512) };
    const texels = new Float32Array(4 * size.width * size.height);
    texels.set(inputs);
    const [uInputs, target] = [
      createDataTexture(device.gl, { ...size, texels }),
      device.createTarget(size.width, size.height),
    ];
    device.draw(program, { uInputs, ...uniforms }, target);
    const results = target.readFloats().subarray(0, inputs.length);
    target.dispose();
    device.gl.deleteTexture(uInputs);
    return results;
  };
  const samples = run(randomInputs(SAMPLES, seed), { uAnisotropy: sampled, uSamples: true });
  return test(
    sphereChart,
    samples,
    () => true,
    (directions) => run(directions, { uAnisotropy: evaluated, uSamples: false }),
  );
}

/** A BSDF's sampling against its own pdf, both from the shaders. */
export async function testBsdf(setup) {
  const { wi, material, fromFront = true } = setup;
  const eta = material.ior && (fromFront ? material.ior : 1 / material.ior);
  const wideChart = material.type === 'layered' ? sphereChart : normalChart([1, 1]);
  const chart = material.alpha ? scatterChart(material.alpha, wi, eta) : wideChart;
  const samples = await runBsdf('direction', setup, randomInputs(SAMPLES, setup.seed));
  return test(
    chart,
    samples,
    (at) => samples[at + 3] > 0,
    (directions) => runBsdf('evaluate', setup, directions),
  );
}
