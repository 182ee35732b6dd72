import assert from 'node:assert/strict';

/** Textures hold bytes, and the noise of 2,048 samples is well below this. */
const isNear = (value, expected) => Math.abs(value - expected) <= 0.004 + 0.015 * expected;

/** Takes what `traceCase` returns. */
export function judgeCase({ shows, warning, threeDiffers, traced, drawn, isUntouched, warnings }) {
  for (const [who, quarters] of Object.entries({
    Caplight: traced,
    ...(!threeDiffers && { three: drawn }),
  })) {
    const text = (colors) => colors.map((color) => color.map((value) => +value.toFixed(3))).join(' | ');
    const agrees = quarters.flat().every((value, at) => isNear(value, shows.flat()[at]));
    assert(agrees, `${who} shows ${text(quarters)}, and not ${text(shows)}`);
  }
  assert.deepEqual(warnings, warning ? [warning] : []);
  assert(isUntouched, 'fromThree changed the scene');
}
