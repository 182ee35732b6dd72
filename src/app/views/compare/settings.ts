import * as z from 'zod/mini';

export const compareSettings = z.object({ gain: z._default(z.number().check(z.positive()), 1) });

export type CompareSettings = z.output<typeof compareSettings>;
