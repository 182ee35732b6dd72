// A chart lays directions out on unit squares ("sheets") so that a lobe of any width fills them.
// It only chooses the bins: expected counts come from the density and from areas measured numerically.
import { vec3 } from 'gl-matrix';

const unit = (x, y, z) => {
  const length = Math.sqrt(x * x + y * y + z * z);
  return [x / length, y / length, z / length];
};
const mix = (a, p, b, q) => unit(a * p[0] + b * q[0], a * p[1] + b * q[1], a * p[2] + b * q[2]);

export function normalChart([alphaX, alphaY]) {
  return {
    key: String([alphaX, alphaY]),
    sheets: 1,
    direction(_, s, t) {
      const phi = 2 * Math.PI * (s - 0.5);
      const theta = (t * Math.PI) / 2;
      return unit(
        alphaX * Math.cos(phi) * Math.sin(theta),
        alphaY * Math.sin(phi) * Math.sin(theta),
        Math.cos(theta),
      );
    },
    locate(w) {
      const [x, y, z] = unit(w[0] / alphaX, w[1] / alphaY, w[2]);
      return [0, 0.5 + Math.atan2(y, x) / (2 * Math.PI), Math.acos(z) / (Math.PI / 2)];
    },
  };
}

const hemisphere = normalChart([1, 1]);
const onSheet = (sheet, [x, y, z]) => [x, y, sheet === 0 ? z : -z];

/** For a mixture of wide lobes: a sheet above the surface and one below. */
export const sphereChart = {
  key: 'sphere',
  sheets: 2,
  direction: (sheet, s, t) => onSheet(sheet, hemisphere.direction(0, s, t)),
  locate(w) {
    const sheet = w[2] > 0 ? 0 : 1;
    return [sheet, ...hemisphere.locate(onSheet(sheet, w)).slice(1)];
  },
};

/** Scattered directions by their half vector: a sheet for reflection and, given `eta`, one for refraction. */
export function scatterChart(alpha, wi, eta) {
  const normals = normalChart(alpha);
  return {
    key: String([alpha, wi, eta]),
    sheets: eta ? 2 : 1,
    direction(sheet, s, t) {
      const wm = normals.direction(0, s, t);
      const cosIn = vec3.dot(wi, wm);
      const cosOut = Math.sqrt(1 - (1 - cosIn ** 2) / eta ** 2);
      const wo = sheet === 0 ? mix(2 * cosIn, wm, -1, wi) : mix(cosIn / eta - cosOut, wm, -1 / eta, wi);
      return cosIn > 0 && (sheet === 0 ? wo[2] > 0 : wo[2] < 0) ? wo : undefined;
    },
    locate(wo) {
      const sheet = wo[2] > 0 ? 0 : 1;
      const wm = mix(1, wi, sheet === 0 ? 1 : eta, wo);
      const [, s, t] = normals.locate(wm[2] < 0 ? vec3.negate(wm, wm) : wm);
      return [sheet, s, t];
    },
  };
}

/** A direction of the chart and the solid angle for each unit of its area there. */
export function patchAt(chart, sheet, s, t) {
  const STEP = 1e-7;
  const here = chart.direction(sheet, s, t);
  const alongS = here && chart.direction(sheet, s + STEP, t);
  const alongT = here && chart.direction(sheet, s, t + STEP);
  if (!here || !alongS || !alongT) return { direction: [0, 0, 1], area: 0 };
  const normal = vec3.cross([], vec3.subtract(alongS, alongS, here), vec3.subtract(alongT, alongT, here));
  return { direction: here, area: vec3.length(normal) / STEP ** 2 };
}
