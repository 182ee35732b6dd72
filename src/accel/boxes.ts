// Axis-aligned boxes in flat arrays, six floats each: the low corner, then the high one.

export function emptyBox(boxes: Float32Array, index: number): void {
  const at = 6 * index;
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

export function growBox(boxes: Float32Array, index: number, others: Float32Array, other: number): void {
  for (let at = 6 * index, from = 6 * other, end = at + 3; at < end; at++, from++) {
    boxes[at] = Math.min(boxes[at], others[from]);
    boxes[at + 3] = Math.max(boxes[at + 3], others[from + 3]);
  }
}

/** Proportional to the chance that a ray meets the box. */
export function halfArea(boxes: Float32Array, index: number): number {
  const at = 6 * index;
  const x = boxes[at + 3] - boxes[at];
  const y = boxes[at + 4] - boxes[at + 1];
  const z = boxes[at + 5] - boxes[at + 2];
  return x * y + y * z + z * x;
}
