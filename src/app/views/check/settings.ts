import * as z from 'zod/mini';

export const checkSettings = z.object({});

export type CheckSettings = z.output<typeof checkSettings>;
