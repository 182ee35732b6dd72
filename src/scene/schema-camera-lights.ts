import { vec3 } from 'gl-matrix';
import * as z from 'zod/mini';
import { between, flag, kindOf, nonNegative, positive, record, rgb, rule, vector } from './schema-parts.ts';

const direction = vector.check(z.refine((value) => vec3.length(value) > 0, 'a direction of some length'));

const fovExpected = 'an angle above 0 and below 180';
export const camera = record({
  position: z.optional(vector),
  target: z.optional(vector),
  fov: z.optional(z.number(fovExpected).check(z.gt(0, fovExpected), z.lt(180, fovExpected))),
  aspect: z.optional(positive),
  up: z.optional(direction),
  lens: z.optional(record({ radius: nonNegative, focusDistance: z.optional(positive) })),
  orthographic: z.optional(flag),
}).check(
  rule(
    'target',
    'a point other than the position',
    ({ position, target }) => !position || !target || !vec3.exactEquals(position, target),
  ),
);

const intensity = z._default(rgb, [1, 1, 1]);
const atPoint = { intensity, position: vector, range: z.optional(positive) };

export const light = z.discriminatedUnion(
  'type',
  [
    record({ type: z.literal('point'), ...atPoint }),
    record({
      type: z.literal('spot'),
      ...atPoint,
      direction,
      innerAngle: z._default(between(0, 90), 0),
      outerAngle: z._default(between(0, 90), 45),
    }).check(rule('outerAngle', 'more than "innerAngle"', (spot) => spot.outerAngle > spot.innerAngle)),
    record({ type: z.literal('directional'), intensity, direction }),
  ],
  kindOf(['point', 'spot', 'directional']),
);
