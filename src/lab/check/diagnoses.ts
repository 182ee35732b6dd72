import type { Amendment } from '../../render/histogram/density-pass.ts';
import { isIsotropic, type Case } from './cases.ts';
import type { CaseResult } from './verdict.ts';

export interface Diagnosis {
  /** What undoes it in the density. */
  amendment: Amendment;
  /** For a sampler that states its density. */
  stated: string;
  /** For one that claims the visible normals'. */
  unstated?: string;
  /** In place of `stated`, if the normals spread along the wrong axis. */
  ofSampler?: string;
}

const SWAPPED_ALPHA = 'the sampler has its axes swapped, and takes αx for αy';
const SWAPPED_NORMAL = 'the sampler has its axes swapped, and returns x for y';
const PLAIN_NDF = 'the sampler draws plain NDF normals, D·wm.z, whatever the viewer';
const REFLECTED = 'is over reflected directions, not normals';

/** One explains a failure only if undoing it makes failed cases pass. */
export const DIAGNOSES: Diagnosis[] = [
  {
    amendment: { alpha: ([x, y]) => [y, x] },
    stated: 'the density has its axes swapped, and takes αx for αy',
    unstated: SWAPPED_ALPHA,
    ofSampler: SWAPPED_ALPHA,
  },
  {
    amendment: { swapsNormal: true },
    stated: 'the density has its axes swapped, and takes wm.x for wm.y',
    unstated: SWAPPED_NORMAL,
    ofSampler: SWAPPED_NORMAL,
  },
  {
    amendment: { alpha: (alpha) => alpha.map((width) => width * width) },
    stated: 'the sampler squares α, and the density does not',
    unstated: 'the sampler squares α, as if it were a perceptual roughness',
  },
  {
    amendment: { alpha: (alpha) => alpha.map(Math.sqrt) },
    stated: 'the density uses the square of the α that the sampler uses',
    unstated: 'the sampler uses the square root of α',
  },
  {
    amendment: { powers: [1, -1, 1, -1] },
    stated: "the sampler draws visible normals, but the density is plain NDF's, D·wm.z",
  },
  {
    amendment: { powers: [-1, 1, -1, 1] },
    stated: `${PLAIN_NDF}, but the density is the visible normals'`,
    unstated: `${PLAIN_NDF}; if that is meant, state it in normalPdf`,
  },
  {
    amendment: { scale: 4, powers: [1, 0, 0, 0] },
    stated: `the density ${REFLECTED}; multiply it by the Jacobian, 4·dot(wi, wm)`,
  },
  { amendment: { powers: [0, 0, 1, 0] }, stated: 'the density lacks the masking term, G1(wi)' },
  { amendment: { powers: [0, 1, 0, 0] }, stated: 'the density lacks the cosine, wm.z' },
  { amendment: { powers: [1, 0, 0, 0] }, stated: 'the density lacks the cosine, dot(wi, wm)' },
  {
    amendment: { scale: 4, powers: [1, 0, 1, 0] },
    stated: `the density lacks G1(wi), and ${REFLECTED}; multiply it by 4·dot(wi, wm)·G1(wi)`,
  },
  {
    amendment: { powers: [1, 0, 1, -1] },
    stated: 'the density is D alone, where visible normals have D·G1(wi)·dot(wi, wm) / wi.z',
  },
  {
    amendment: { scale: 4, powers: [2, 0, 1, -1] },
    stated: 'the density is D / (4·dot(wi, wm)), where visible normals have D·G1(wi)·dot(wi, wm) / wi.z',
  },
  {
    amendment: { scale: 4, powers: [2, -1, 1, -1] },
    stated: `the sampler draws visible normals, but the density is plain NDF's, and ${REFLECTED}`,
  },
];

/** Whether normals drawn at normal incidence spread more along the axis whose α is the smaller. */
export function spreadsAcross(normals: Float32Array, [alphaX, alphaY]: number[]): boolean {
  let alongX = 0;
  for (let at = 0; at < normals.length; at += 4)
    alongX += Math.abs(normals[at]) > Math.abs(normals[at + 1]) ? 1 : -1;
  return alongX * (alphaX - alphaY) < 0;
}

const isAlongZ = ({ normal }: Case, sign: number) => normal?.join() === `0,0,${sign}`;

/** Each holds if every case that it picks passes. */
const SCOPES: [picks: (testCase: Case) => boolean, mistake: string][] = [
  [(own) => !!own.normal && !isAlongZ(own, -1), "the sampler fails only where the surface's normal is −Z"],
  [
    (own) => isAlongZ(own, 1),
    "the sampler is right where the surface's normal is +Z, but does not turn with the normal",
  ],
  [
    isIsotropic,
    'the sampler is right only where αx = αy; if it is meant to be isotropic, let it take `float alpha`',
  ],
];

/** What the cases that pass have in common, if that explains a failure. */
export function mistakeOfScope(results: CaseResult[]): string | undefined {
  return SCOPES.find(([picks]) => {
    const picked = results.filter((result) => picks(result.case));
    return picked.length > 0 && picked.every(({ passed }) => passed);
  })?.[1];
}
