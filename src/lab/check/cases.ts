import { vec3 } from 'gl-matrix';
import { samplerTraits, type Sampler } from '../../core/samplers.ts';
import type { Incidence, Vector } from '../../render/histogram/grid.ts';
import type { CustomSource } from '../../sampler/custom-source.ts';

export type Alpha = [x: number, y: number];
export type { Vector };
export type Lobe = 'reflection' | 'refraction';

export interface Case {
  /** Such as `0.5x0.5_45_90`. Links hold it. */
  id: string;
  alpha: Alpha;
  /** The incident direction's angle to the normal, in degrees. */
  theta: number;
  /** Its azimuth from the tangent, in degrees. */
  phi: number;
  /** Only for a sampler that treats the two differently. */
  lobe?: Lobe;
  /** The surface's, of any length. Only for a sampler in world space. */
  normal?: Vector;
}

export const ALPHAS: Alpha[] = [
  [0.05, 0.05],
  [0.2, 0.2],
  [0.5, 0.5],
  [1, 1],
  [0.1, 0.6],
  [0.8, 0.15],
];

export const THETAS = [0, 20, 45, 65, 80, 86, 89, 89.9];

export const QUADRANTS = [0, 1, 2, 3];

/** Azimuths within a quadrant. They take turns, so that each meets every roughness and every incidence. */
const OFFSETS = [0, 25, 45, 70];

/** Every axis, where ways to build a frame have their special cases, and tilts into both halves. They take turns too. */
// prettier-ignore
const NORMALS: Vector[] = [
  [0, 0, 1], [1, 2, 2], [0, 0, -1], [1, 0, 0], [-2, 3, -6], [0, 1, 0], [-1, -4, 8], [-1, 0, 0], [6, -3, -2], [0, -1, 0], [-8, 4, 1],
];

export const isIsotropic = ({ alpha }: Case) => alpha[0] === alpha[1];

/** The cases that apply to a sampler, whose translation is `source` if it is a user's. */
export function casesOf(sampler: Sampler, source?: CustomSource): Case[] {
  const cases = allCases(sampler).filter((own) => isIsotropic(own) || !source?.isIsotropic);
  return source?.isInWorld ? cases.map((own, i) => ({ ...own, normal: NORMALS[i % NORMALS.length] })) : cases;
}

/** Tangent, bitangent and normal, as columns. */
export function frameOf({ normal = [0, 0, 1] }: Case): number[] {
  const n = vec3.normalize([0, 0, 0], normal);
  const t = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], Math.abs(n[1]) < 1 ? [0, 1, 0] : [0, 0, 1], n));
  return [...t, ...vec3.cross([0, 0, 0], n, t), ...n];
}

function allCases(sampler: Sampler): Case[] {
  const { reflectionBound } = samplerTraits(sampler);
  const lobes: (Lobe | undefined)[] = reflectionBound ? ['reflection', 'refraction'] : [undefined];
  return lobes.flatMap((lobe) =>
    THETAS.flatMap((theta, row) =>
      ALPHAS.flatMap((alpha, column) => {
        const offset = OFFSETS[(row + column) % OFFSETS.length];
        const azimuths = theta === 0 ? [0] : QUADRANTS.map((quadrant) => 90 * quadrant + offset);
        return azimuths.map((phi) => {
          const id = [alpha.join('x'), theta, phi, ...(lobe ? [lobe] : [])].join('_');
          return { id, alpha, theta, phi, lobe };
        });
      }),
    ),
  );
}

export function quadrantOf({ phi }: Case): number {
  return Math.floor(phi / 90);
}

export function incidentDirection({ theta, phi }: Case): Vector {
  const [polar, azimuth] = [theta, phi].map((degrees) => (degrees * Math.PI) / 180);
  // Along an axis the other component must be exactly zero, which the cosine of π/2 is not.
  const snap = (value: number) => (Math.abs(value) < 1e-12 ? 0 : value);
  return [
    snap(Math.sin(polar) * Math.cos(azimuth)),
    snap(Math.sin(polar) * Math.sin(azimuth)),
    Math.cos(polar),
  ];
}

export function incidenceOf(testCase: Case): Incidence {
  return { wi: incidentDirection(testCase), alpha: testCase.alpha };
}

/** The `v` that a sampler is given. */
export function stretchedIncidence(testCase: Case): Vector {
  const [x, y, z] = incidentDirection(testCase);
  const stretched = [testCase.alpha[0] * x, testCase.alpha[1] * y, z];
  return stretched.map((component) => component / Math.hypot(...stretched)) as Vector;
}

export function describeAlpha([x, y]: Alpha): string {
  return x === y ? `${x}` : `${x} × ${y}`;
}

export function describeCase({ alpha, theta, phi, lobe, normal }: Case): string {
  const incidence = theta === 0 ? 'normal incidence' : `incidence ${theta}°, azimuth ${phi}°`;
  return `α ${describeAlpha(alpha)}, ${incidence}${lobe ? `, ${lobe}` : ''}${normal ? `, n along (${normal.join(', ')})` : ''}`;
}
