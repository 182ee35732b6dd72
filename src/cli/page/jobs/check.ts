export function check(): Promise<never> {
  throw new Error('Not written yet.');
}
