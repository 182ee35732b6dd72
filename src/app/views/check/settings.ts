import * as z from 'zod/mini';
import { MAX_SEED } from '../../../core/random.ts';
import { DEFAULT_SAMPLER } from '../../../core/samplers.ts';
import { keyOf } from '../../../scene/schema-parts.ts';
import { SAMPLER_CHOICES } from '../../state/sampler-choice.ts';

export const checkSettings = z.object({
  sampler: z._default(keyOf(SAMPLER_CHOICES), DEFAULT_SAMPLER),
  seed: z._default(z.int().check(z.gte(0), z.lte(MAX_SEED)), 0),
  /** The id of the case on show. Null, or an id that the grid lacks, shows the worst. */
  case: z._default(z.nullable(z.string().check(z.maxLength(60))), null),
});
