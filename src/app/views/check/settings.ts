import * as z from 'zod/mini';
import { OPTIONS } from '../../../scene/options.ts';
import { optionSchemas } from '../../../scene/option-schemas.ts';
import { keyOf } from '../../../scene/schema-parts.ts';
import { SAMPLER_CHOICES } from '../../state/sampler-choice.ts';

export const checkSettings = z.object({
  sampler: z._default(keyOf(SAMPLER_CHOICES), OPTIONS.sampler.default),
  seed: z._default(optionSchemas('picture').seed, 0),
  /** The id of the case on show. Null, or an id that the grid lacks, shows the worst. */
  case: z._default(z.nullable(z.string().check(z.maxLength(60))), null),
});
