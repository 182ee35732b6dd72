import earcut from 'earcut';

/**
 * Splits a polygon, concave or not, into triangles that are wound as it is. `points` has three numbers a
 * corner, and the result three corners a triangle. As in other tools, n corners always make n − 2 triangles.
 */
export function triangulate(points: number[]): number[] {
  const count = points.length / 3;
  const flat = flatten(points);
  const triangles = isFan(flat) ? [] : earcut(flat);
  // A polygon that crosses itself may show no area to earcut.
  if (triangles.length === 0) for (let i = 2; i < count; i++) triangles.push(0, i - 1, i);
  // earcut leaves out repeated and collinear corners, whose triangles have no area.
  while (triangles.length < 3 * (count - 2)) triangles.push(0);
  return triangles;
}

/** Projects along the normal's largest component, with the first corner at zero and the rest counter-clockwise. */
function flatten(points: number[]): number[] {
  const spoke = (at: number, axis: number) => points[at + (axis % 3)] - points[axis % 3];
  let axis = 0;
  let largest = 0;
  for (let k = 0; k < 3; k++) {
    let area = 0;
    for (let at = 6; at < points.length; at += 3)
      area += spoke(at - 3, k + 1) * spoke(at, k + 2) - spoke(at - 3, k + 2) * spoke(at, k + 1);
    if (Math.abs(area) > Math.abs(largest)) [axis, largest] = [k, area];
  }
  const flat = [];
  for (let at = 0; at < points.length; at += 3)
    flat.push(Math.sign(largest) * spoke(at, axis + 1), spoke(at, axis + 2));
  return flat;
}

/** Whether the first corner sees all the others in order, as it does in any convex polygon. */
function isFan(flat: number[]): boolean {
  for (let at = 4; at < flat.length; at += 2)
    if (flat[at - 2] * flat[at + 1] < flat[at - 1] * flat[at]) return false;
  return true;
}
