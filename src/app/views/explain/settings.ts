import * as z from 'zod/mini';

/** Angles are in degrees. */
export const RANGES = {
  incidence: { min: 0, max: 89, step: 0.1 },
  azimuth: { min: -180, max: 180, step: 0.1 },
  alphaX: { min: 0.05, max: 1, step: 0.001 },
  alphaY: { min: 0.05, max: 1, step: 0.001 },
  uX: { min: 0, max: 0.999, step: 0.001 },
  uY: { min: 0, max: 0.999, step: 0.001 },
  turn: { min: -180, max: 180, step: 0.1 },
  elevation: { min: 5, max: 50, step: 0.1 },
};

export type Quantity = keyof typeof RANGES;

function bounded(name: Quantity, initial: number) {
  return z._default(z.number().check(z.gte(RANGES[name].min), z.lte(RANGES[name].max)), initial);
}

export const explainSettings = z.object({
  /** Of `wi`. */
  incidence: bounded('incidence', 70),
  azimuth: bounded('azimuth', 0),
  alphaX: bounded('alphaX', 0.5),
  alphaY: bounded('alphaY', 0.5),
  /** The pair of numbers whose construction is drawn. */
  uX: bounded('uX', 0.594),
  uY: bounded('uY', 0.219),
  /** Where the 3D figures are seen from. */
  turn: bounded('turn', -62),
  elevation: bounded('elevation', 20),
  /** Whose points the ellipsoid and the hemisphere carry. */
  points: z._default(z.enum(['heitz', 'caps']), 'heitz'),
});

export type ExplainSettings = z.output<typeof explainSettings>;
