export function compare(): Promise<never> {
  throw new Error('Not written yet.');
}
