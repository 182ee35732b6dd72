import { Explainer, largestGap } from '../../../src/lab/explain/explainer.ts';
import { device } from './device.js';

const explainer = await Explainer.create(device);

/** As JSON, which crosses to the test far faster than many small arrays. */
export function explain(wi, alpha, picked) {
  const explanation = explainer.explain(wi, alpha, picked);
  return JSON.stringify({ ...explanation, gap: largestGap(explanation) });
}
