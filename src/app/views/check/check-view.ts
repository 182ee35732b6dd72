import type { View } from '../view.ts';

export function createView(): View {
  throw new Error('Not written yet.');
}
