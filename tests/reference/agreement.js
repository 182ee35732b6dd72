/** Averaging over tiles this wide removes most of the noise and none of the bias. */
const TILE = 8;
/** Errors are relative, so this share of the image's mean is added below the line to spare near-black tiles. */
const DARK_SHARE = 0.1;

/** For 96x64 renders of 2048 samples per pixel. */
export const LIMITS = { mean: 0.01, blockRms: 0.015, worstBlock: 0.08 };

/** The mean RGB of a rectangle. */
function meanColor({ width, data }, left, top, columns, rows) {
  const sum = [0, 0, 0];
  for (let y = top; y < top + rows; y++) {
    for (let x = left; x < left + columns; x++) {
      for (let channel = 0; channel < 3; channel++) sum[channel] += data[3 * (y * width + x) + channel];
    }
  }
  return sum.map((value) => value / (columns * rows));
}

/** The three relative errors of `LIMITS`, and whether all are within them. A NaN is not. */
export function measureAgreement(image, reference) {
  const { width, height } = reference;
  if (image.width !== width || image.height !== height || width % TILE || height % TILE) {
    throw new Error(`Expected two images of one size, a multiple of ${TILE} each way.`);
  }
  const relativeErrors = (rectangle, floor) => {
    const actual = meanColor(image, ...rectangle);
    return meanColor(reference, ...rectangle).map(
      (expected, c) => Math.abs(actual[c] - expected) / (expected + floor),
    );
  };
  const whole = [0, 0, width, height];
  const [red, green, blue] = meanColor(reference, ...whole);
  const floor = (DARK_SHARE * (red + green + blue)) / 3;
  const tileErrors = [];
  for (let top = 0; top < height; top += TILE) {
    for (let left = 0; left < width; left += TILE)
      tileErrors.push(...relativeErrors([left, top, TILE, TILE], floor));
  }
  const errors = {
    mean: Math.max(...relativeErrors(whole, 0)),
    blockRms: Math.hypot(...tileErrors) / Math.sqrt(tileErrors.length),
    worstBlock: Math.max(...tileErrors),
  };
  return { ...errors, agrees: Object.entries(LIMITS).every(([name, limit]) => errors[name] <= limit) };
}
