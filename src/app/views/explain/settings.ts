import * as z from 'zod/mini';

export const explainSettings = z.object({});

export type ExplainSettings = z.output<typeof explainSettings>;
