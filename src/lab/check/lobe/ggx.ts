// GGX in double precision, from Heitz 2014. A user's lobe is held against these, and never against our shaders.
import { vec3 } from 'gl-matrix';
import type { LobeFunction } from '../../../sampler/custom-source.ts';
import type { Alpha, Vector } from '../cases.ts';

export const MASKINGS = ['height-correlated', 'separable'] as const;
export type Masking = (typeof MASKINGS)[number];

/** `wi` mirrored about `wm` is `wo`. */
export interface Point {
  wi: Vector;
  wm: Vector;
  wo: Vector;
  alpha: Alpha;
  /** The sampler's density here, over the visible normals'. */
  bias: number;
}

export const facing = ({ wi, wm }: Pick<Point, 'wi' | 'wm'>) => vec3.dot(wi, wm);

function distribution([x, y, z]: Vector, [alphaX, alphaY]: Alpha): number {
  return 1 / (Math.PI * alphaX * alphaY * ((x / alphaX) ** 2 + (y / alphaY) ** 2 + z * z) ** 2);
}

function lambda([x, y, z]: Vector, [alphaX, alphaY]: Alpha): number {
  return (Math.sqrt(1 + ((alphaX * x) ** 2 + (alphaY * y) ** 2) / (z * z)) - 1) / 2;
}

export const smithG1 = (w: Vector, alpha: Alpha) => 1 / (1 + lambda(w, alpha));

export function smithG2({ wi, wo, alpha }: Point, masking: Masking): number {
  return masking === 'separable'
    ? smithG1(wi, alpha) * smithG1(wo, alpha)
    : 1 / (1 + lambda(wi, alpha) + lambda(wo, alpha));
}

/** Over the solid angle of `wm`. */
export function visiblePdf(point: Point): number {
  const { wi, wm, alpha } = point;
  return (smithG1(wi, alpha) * facing(point) * distribution(wm, alpha)) / wi[2];
}

export const TRUE_VALUES: Record<LobeFunction, (point: Point, masking: Masking) => number> = {
  ggxD: ({ wm, alpha }) => distribution(wm, alpha),
  ggxG1: ({ wi, alpha }) => smithG1(wi, alpha),
  ggxEval: (point, masking) =>
    (distribution(point.wm, point.alpha) * smithG2(point, masking)) / (4 * point.wi[2] * point.wo[2]),
  ggxPdf: (point) => (point.bias * visiblePdf(point)) / (4 * facing(point)),
  ggxWeight: (point, masking) => smithG2(point, masking) / smithG1(point.wi, point.alpha) / point.bias,
};
