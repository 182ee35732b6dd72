import { buildBinaryTree, refit, type BinaryTree } from './binary-tree.ts';
import { KIND, RECORD_WORDS, WORD, recordHeader } from './layout.ts';
import { asFloats } from './table.ts';
import { NODE_WIDTH, collapseTree } from './wide-tree.ts';

/** Widens each box by this part of a cell, which covers the shader's rounding. */
const CELL_MARGIN = 1 / 256;

/** A bounding volume hierarchy, ready to be written into a table of records. */
export interface Bvh {
  recordCount: number;
  depth: number;
  /** The low corner, then the high one. Empty for a tree of nothing. */
  box: number[];
  /** Writes the root at record `root`, and the others from record `rest` on. */
  write(records: Uint32Array, root: number, rest: number): void;
}

/**
 * `leaves` holds a record for each box. `onPlaced` reports progress, as a count of further leaves done.
 * `adjust` may use the tree to move some leaves a little, along with their boxes.
 */
export function buildBvh(
  leaves: Uint32Array,
  leafBoxes: Float32Array,
  onPlaced?: (count: number) => void,
  adjust?: (tree: BinaryTree) => void,
): Bvh {
  if (leaves.length === 0) return { recordCount: 1, depth: 0, box: [], write: () => {} };
  const tree = buildBinaryTree(leafBoxes, onPlaced);
  adjust?.(tree);
  tree.boxes.set(leafBoxes);
  const childrenOf = collapseTree(refit(tree));

  // Siblings lie side by side, and a subtree close to its root.
  const nodeAt = new Uint32Array(2 * tree.leafCount).fill(tree.root, 0, 1);
  const firstChildAt = new Uint32Array(nodeAt.length);
  const childCountAt = new Uint8Array(nodeAt.length);
  let count = 1;
  const layOut = (position: number): number => {
    if (nodeAt[position] < tree.leafCount) return 0;
    const children = childrenOf(nodeAt[position]);
    const firstChild = count;
    firstChildAt[position] = firstChild;
    childCountAt[position] = children.length;
    for (const child of children) nodeAt[count++] = child;
    let depth = 0;
    for (let slot = 0; slot < children.length; slot++) depth = Math.max(depth, layOut(firstChild + slot));
    return depth + 1;
  };
  const depth = layOut(0);

  const write = (records: Uint32Array, root: number, rest: number) => {
    const floats = asFloats(records);
    for (let position = 0; position < count; position++) {
      const at = (position === 0 ? root : rest + position - 1) * RECORD_WORDS;
      const [node, firstChild] = [nodeAt[position], firstChildAt[position]];
      if (node < tree.leafCount) {
        for (let word = 0; word < RECORD_WORDS; word++)
          records[at + word] = leaves[node * RECORD_WORDS + word];
      } else {
        records[at + WORD.header] = recordHeader(KIND.NODE, rest + firstChild - 1);
        const children = nodeAt.subarray(firstChild, firstChild + childCountAt[position]);
        for (let axis = 0; axis < 3; axis++) writeAxis(records, floats, at, axis, tree.boxes, node, children);
      }
    }
  };
  const box = [...tree.boxes.subarray(6 * tree.root, 6 * tree.root + 6)];
  // Rounding can let a far-off ray into an unused slot, so blank records pad the end for it to read.
  return { recordCount: count + NODE_WIDTH - 1, depth, box, write };
}

function writeAxis(
  records: Uint32Array,
  floats: Float32Array,
  at: number,
  axis: number,
  boxes: Float32Array,
  node: number,
  children: Uint32Array,
): void {
  const [low, high] = [boxes[6 * node + axis], boxes[6 * node + axis + 3]];
  floats[at + axis] = low;

  // A cell's size is stored as a float's top 16 bits, rounded up. Z comes last, so its word is free to round in.
  floats[at + WORD.cellZ] = (high - low) / (255 - 2 * CELL_MARGIN);
  const cellBits = (records[at + WORD.cellZ] + 0xffff) & 0xffff0000;
  records[at + WORD.cellZ] = cellBits;
  if (axis < 2) records[at + WORD.cellXy] |= cellBits >>> (16 * axis);
  const cell = floats[at + WORD.cellZ] || Infinity;

  for (let slot = 0; slot < NODE_WIDTH; slot++) {
    const box = 6 * children[slot] + axis;
    const isUsed = slot < children.length; // An unused slot is inside out, so that rays miss it.
    const lowCell = isUsed ? Math.max(0, Math.floor((boxes[box] - low) / cell - CELL_MARGIN)) : 255;
    const highCell = isUsed ? Math.min(255, Math.ceil((boxes[box + 3] - low) / cell + CELL_MARGIN)) : 0;
    records[at + WORD.low + axis] |= lowCell << (8 * slot);
    records[at + WORD.high + axis] |= highCell << (8 * slot);
  }
}
