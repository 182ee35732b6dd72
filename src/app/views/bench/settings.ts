import * as z from 'zod/mini';

export const benchSettings = z.object({});

export type BenchSettings = z.output<typeof benchSettings>;
