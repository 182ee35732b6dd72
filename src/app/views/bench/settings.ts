import * as z from 'zod/mini';

const isOn = z._default(z.boolean(), true);

/** Which experiments a run takes in, and how hard it tries. Only the button starts one, never a link. */
export const benchSettings = z.object({
  gpu: isOn,
  cpu: isOn,
  scaling: isOn,
  heatmap: isOn,
  variance: isOn,
  ranking: isOn,
  share: isOn,
  quick: z._default(z.boolean(), false),
});

export type BenchSettings = z.output<typeof benchSettings>;
