/** More bins find slightly better splits, and take longer. */
const MAX_BINS = 32;

/** Progress is reported after this many inner nodes. */
const REPORT_INTERVAL = 16_384;

/** Deeper than this, a range is simply cut in the middle, which bounds the traversal's stack for any input. */
const MAX_SAH_DEPTH = 48;

/** Nodes below `leafCount` are the leaves, one box each. A parent always comes after its children. */
export interface BinaryTree {
  leafCount: number;
  root: number;
  /** Six floats for each node: the low corner, then the high one. */
  boxes: Float32Array;
  /** Two for each inner node, from node `leafCount` on. */
  children: Uint32Array;
}

/** Builds top-down by the surface area heuristic, over binned centres (Wald 2007). Needs one box or more. */
export function buildBinaryTree(leafBoxes: Float32Array, onPlaced?: (count: number) => void): BinaryTree {
  const leafCount = leafBoxes.length / 6;
  const boxes = new Float32Array(6 * (2 * leafCount - 1));
  boxes.set(leafBoxes);
  const children = new Uint32Array(2 * (leafCount - 1));
  const splitter = new Splitter(leafBoxes);
  let nodeCount = leafCount;

  const build = (start: number, end: number, depth: number): number => {
    if (end - start === 1) return splitter.leaves[start];
    const bySah = end - start > 2 && depth < MAX_SAH_DEPTH ? splitter.split(start, end) : undefined;
    const middle = bySah ?? (start + end) >>> 1;
    const left = build(start, middle, depth + 1);
    const right = build(middle, end, depth + 1);
    const node = nodeCount++;
    if ((nodeCount - leafCount) % REPORT_INTERVAL === 0) onPlaced?.(REPORT_INTERVAL);
    children[2 * (node - leafCount)] = left;
    children[2 * (node - leafCount) + 1] = right;
    return node;
  };
  return refit({ leafCount, root: build(0, leafCount, 0), boxes, children });
}

/** Fits each inner node's box to its leaves' boxes, in place. */
export function refit(tree: BinaryTree): BinaryTree {
  const { leafCount, boxes, children } = tree;
  for (let node = leafCount; node < 2 * leafCount - 1; node++) {
    emptyBox(boxes, node);
    for (let side = 0; side < 2; side++) growBox(boxes, node, boxes, children[2 * (node - leafCount) + side]);
  }
  return tree;
}

/** Reorders the leaves and their boxes together, so that each range lies side by side in memory. */
class Splitter {
  readonly leaves: Uint32Array;
  readonly #boxes: Float32Array;
  readonly #binBoxes = new Float32Array(6 * MAX_BINS);
  readonly #binCounts = new Uint32Array(MAX_BINS);
  readonly #costsAbove = new Float64Array(MAX_BINS);
  readonly #sweep = new Float32Array(6);

  constructor(boxes: Float32Array) {
    this.#boxes = boxes.slice();
    this.leaves = new Uint32Array(boxes.length / 6).map((_, index) => index);
  }

  /** Returns where the second part starts, or nothing if all centres coincide. */
  split(start: number, end: number): number | undefined {
    const bins = Math.min(MAX_BINS, end - start + 1);
    let [bestCost, bestAxis, bestBin, bestLow, bestScale] = [Infinity, -1, 0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i++) {
        low = Math.min(low, this.#center(i, axis));
        high = Math.max(high, this.#center(i, axis));
      }
      if (!(high > low)) continue;
      const scale = (0.99999 * bins) / (high - low); // The highest centre must fall inside the last bin.
      this.#fillBins(start, end, axis, low, scale, bins);
      this.#sweepDown(bins);

      emptyBox(this.#sweep, 0);
      for (let bin = 1, count = 0; bin < bins; bin++) {
        if (this.#binCounts[bin - 1] === 0) continue;
        count += this.#binCounts[bin - 1];
        growBox(this.#sweep, 0, this.#binBoxes, bin - 1);
        const cost = count * halfArea(this.#sweep, 0) + this.#costsAbove[bin];
        if (cost < bestCost)
          [bestCost, bestAxis, bestBin, bestLow, bestScale] = [cost, axis, bin, low, scale];
      }
    }
    if (bestAxis < 0) return undefined;

    let middle = start;
    for (let i = start; i < end; i++) {
      if ((this.#center(i, bestAxis) - bestLow) * bestScale < bestBin) this.#swap(i, middle++);
    }
    return middle;
  }

  /** Twice the centre: halving it would change no comparison. */
  #center(i: number, axis: number): number {
    return this.#boxes[6 * i + axis] + this.#boxes[6 * i + axis + 3];
  }

  #fillBins(start: number, end: number, axis: number, low: number, scale: number, bins: number): void {
    for (let bin = 0; bin < bins; bin++) {
      emptyBox(this.#binBoxes, bin);
      this.#binCounts[bin] = 0;
    }
    for (let i = start; i < end; i++) {
      const bin = ((this.#center(i, axis) - low) * scale) | 0;
      this.#binCounts[bin]++;
      growBox(this.#binBoxes, bin, this.#boxes, i);
    }
  }

  #sweepDown(bins: number): void {
    emptyBox(this.#sweep, 0);
    for (let bin = bins - 1, count = 0; bin > 0; bin--) {
      count += this.#binCounts[bin];
      growBox(this.#sweep, 0, this.#binBoxes, bin);
      this.#costsAbove[bin] = count * halfArea(this.#sweep, 0);
    }
  }

  #swap(a: number, b: number): void {
    const { leaves } = this;
    const leaf = leaves[a];
    leaves[a] = leaves[b];
    leaves[b] = leaf;
    for (let k = 0; k < 6; k++) {
      const value = this.#boxes[6 * a + k];
      this.#boxes[6 * a + k] = this.#boxes[6 * b + k];
      this.#boxes[6 * b + k] = value;
    }
  }
}

function emptyBox(boxes: Float32Array, index: number): void {
  const at = 6 * index;
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

function growBox(boxes: Float32Array, index: number, others: Float32Array, other: number): void {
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
