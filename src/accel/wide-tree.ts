import { halfArea, type BinaryTree } from './binary-tree.ts';

export const NODE_WIDTH = 4;

/**
 * Collapses a binary tree into the four-wide tree with the least expected number of steps
 * (Ylitie, Karras and Laine 2017). Returns a function that lists a wide node's children.
 */
export function collapseTree({ leafCount, boxes, children }: BinaryTree): (node: number) => number[] {
  // The least total area of inner nodes when a subtree may take 1, 2 or 3 slots of its parent.
  const costs = new Float32Array((leafCount - 1) * (NODE_WIDTH - 1));
  const cost = (node: number, slots: number) =>
    node < leafCount ? 0 : costs[(node - leafCount) * (NODE_WIDTH - 1) + slots - 1];
  const left = (node: number) => children[2 * (node - leafCount)];
  const right = (node: number) => children[2 * (node - leafCount) + 1];
  const sharedCost = (node: number, slots: number, leftSlots: number) =>
    cost(left(node), leftSlots) + cost(right(node), slots - leftSlots);

  const bestLeftSlots = (node: number, slots: number) => {
    let best = slots >> 1;
    for (let share = 1; share < slots; share++) {
      if (sharedCost(node, slots, share) < sharedCost(node, slots, best)) best = share;
    }
    return best;
  };
  const openedCost = (node: number, slots: number) => sharedCost(node, slots, bestLeftSlots(node, slots));

  for (let node = leafCount; node < 2 * leafCount - 1; node++) {
    const at = (node - leafCount) * (NODE_WIDTH - 1);
    costs[at] = halfArea(boxes, node) + openedCost(node, NODE_WIDTH);
    for (let slots = 2; slots < NODE_WIDTH; slots++) {
      costs[at + slots - 1] = Math.min(costs[at], openedCost(node, slots));
    }
  }

  const open = (node: number, slots: number, found: number[]) => {
    const leftSlots = bestLeftSlots(node, slots);
    place(left(node), leftSlots, found);
    place(right(node), slots - leftSlots, found);
    return found;
  };
  const place = (node: number, slots: number, found: number[]) => {
    if (node < leafCount || slots === 1 || cost(node, 1) < openedCost(node, slots)) found.push(node);
    else open(node, slots, found);
  };
  return (node) => open(node, NODE_WIDTH, []);
}
