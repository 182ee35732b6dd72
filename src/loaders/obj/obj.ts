export function parse(): never {
  throw new Error('Not written yet.');
}
