/** Reads a colour PFM, top row first. It shares no code with the loaders, so that it can check them. */
export function decodePfm(bytes) {
  const file = Buffer.from(bytes);
  const [magic, size, scale] = file.toString('latin1', 0, 64).split('\n');
  const [width, height] = size.split(' ').map(Number);
  const start = `${magic}\n${size}\n${scale}\n`.length;
  if (magic !== 'PF' || file.length !== start + 12 * width * height) throw new Error('Not a colour PFM.');
  const data = Float32Array.from({ length: 3 * width * height }, (_, i) => {
    const row = height - 1 - Math.floor(i / (3 * width));
    const offset = start + 4 * (3 * width * row + (i % (3 * width)));
    return Number(scale) < 0 ? file.readFloatLE(offset) : file.readFloatBE(offset);
  });
  return { width, height, data };
}
