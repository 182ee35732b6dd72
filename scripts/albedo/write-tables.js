// Writes the tables in src/accel/albedo. Each axis here undoes the coordinate of that name in glsl/bsdf/albedo.glsl.
import { readFileSync, writeFileSync } from 'node:fs';
import { COARSE, FINE, glass, mirror, sheen } from './integrals.js';

const fileOf = (name) => new URL(`../../src/accel/albedo/${name}.json`, import.meta.url);

/** The ends of some axes are limits, which these stand in for. */
const LEAST = { alpha: 1e-3, aspect: 1e-3, cosine: 1e-9, amplitude: 1e-5, sheenCosine: 1e-4 };
const MOST_CONTRAST = 0.8;

/** Where a function that rises from 0 to 1 over [0, 1] reaches `value`. */
function invert(rising, value) {
  let [low, high] = [0, 1];
  for (let step = 0; step < 40; step++) {
    const middle = (low + high) / 2;
    if (rising(middle) < value) low = middle;
    else high = middle;
  }
  return low;
}

const sine = (cosine) => Math.sqrt(1 - cosine * cosine);
const stretchedCosine = (cosine, scale) => cosine / Math.hypot(cosine, scale * sine(cosine));

const mirrorView = (cosine, alpha) => (Math.sqrt(cosine) + stretchedCosine(cosine, alpha)) / 2;

function glassView(cosine, alpha, eta) {
  const critical = sine(Math.min(eta, 1 / eta));
  const [low, here, high] = [0, cosine, 1]
    .map((own) => own - (eta < 1 ? critical : 0))
    .map((offset) => offset / (Math.abs(offset) + 0.01 + alpha / 2));
  return (Math.sqrt(cosine) + stretchedCosine(cosine, critical * alpha) + (here - low) / (high - low)) / 3;
}

function ggxAt({ views, roughnesses, contrasts = 1, aspects = 1, azimuths: cosPhi = 1 }, viewOf) {
  const amplitude = Math.max((MOST_CONTRAST * (2 * contrasts - 1)) ** 2, LEAST.amplitude);
  const eta = ((1 + amplitude) / (1 - amplitude)) ** (contrasts < 0.5 ? -1 : 1);
  const wider = Math.max(roughnesses ** 2, LEAST.alpha);
  const aspect = Math.max(aspects, LEAST.aspect);
  const alphaInView = wider * Math.hypot(cosPhi, aspect * sine(cosPhi));
  const cosTheta = Math.max(
    invert((cosine) => viewOf(cosine, alphaInView, eta), views),
    LEAST.cosine,
  );
  return {
    wi: [sine(cosTheta) * cosPhi, sine(cosTheta) * sine(cosPhi), cosTheta],
    alpha: [wider, wider * aspect],
    eta,
  };
}

function sheenAt({ views, roughnesses }) {
  const cosine = Math.max(views ** 4, LEAST.sheenCosine);
  return { wi: [sine(cosine), 0, cosine], alpha: [Math.max(roughnesses ** 4, LEAST.alpha)] };
}

const TABLES = {
  mirror: { unit: 1e-4, valuesAt: (node) => mirror(ggxAt(node, mirrorView), FINE) },
  sheen: { unit: 1e-4, valuesAt: (node) => sheen(sheenAt(node), FINE) },
  glass: { unit: 1e-3, valuesAt: (node) => glass(ggxAt(node, glassView), FINE) },
  brushedMirror: { unit: 1e-3, valuesAt: (node) => mirror(ggxAt(node, mirrorView), FINE) },
  brushedGlass: { unit: 2e-3, valuesAt: (node) => glass(ggxAt(node, glassView), COARSE) },
};

/** Each node's coordinates, from 0 to 1. The first axis changes fastest. */
function nodesOf(grid) {
  const along = (nodes, [axis, count]) =>
    Array.from({ length: count }, (_, i) =>
      nodes.map((node) => ({ ...node, [axis]: i / (count - 1) })),
    ).flat();
  return Object.entries(grid).reduce(along, [{}]);
}

for (const [name, grid] of Object.entries(JSON.parse(readFileSync(fileOf('grids'), 'utf8')))) {
  const { unit, valuesAt } = TABLES[name];
  const nodes = nodesOf(grid).map(valuesAt);
  const channels = nodes[0].map((_, channel) => nodes.map((values) => Math.round(values[channel] / unit)));
  writeFileSync(fileOf(name), `${JSON.stringify({ unit, channels })}\n`);
  console.log(`${name}: ${nodes.length} nodes`);
}
