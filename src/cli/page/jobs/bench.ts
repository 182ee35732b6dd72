export function bench(): Promise<never> {
  throw new Error('Not written yet.');
}
