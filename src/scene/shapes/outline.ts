export type Vec2 = [number, number];

/** A point of a plane curve. The unit normal is on the right of the direction of travel. */
export interface OutlinePoint {
  position: Vec2;
  normal: Vec2;
}

/** A corner, with the radius that rounds it where that differs from the outline's. */
export type Corner = [x: number, y: number, bevel?: number];

const ARC_STEP = Math.PI / 10;

/** Joins corners with straight lines and rounds each with an arc. Ending on the first corner closes the curve. */
export function roundedOutline(corners: readonly Corner[], bevel: number): OutlinePoint[] {
  const points = corners.filter((corner, i) => i === 0 || distance(corner, corners[i - 1]) > 0);
  const last = points.length - 1;
  const isClosed = last > 2 && distance(points[0], points[last]) === 0;
  const round = (before: Corner, corner: Corner, after: Corner) =>
    arc(before, corner, after, corner[2] ?? bevel);
  const inner = points.slice(1, last).flatMap((corner, i) => round(points[i], corner, points[i + 2]));
  if (isClosed) {
    const joint = round(points[last - 1], points[0], points[1]);
    return [...joint, ...inner, joint[0]];
  }
  return [
    { position: [points[0][0], points[0][1]], normal: normalOf(heading(points[0], points[1])) },
    ...inner,
    {
      position: [points[last][0], points[last][1]],
      normal: normalOf(heading(points[last - 1], points[last])),
    },
  ];
}

function arc(before: Corner, corner: Corner, after: Corner, bevel: number): OutlinePoint[] {
  const start = heading(before, corner);
  const change = heading(corner, after) - start;
  const turn = Math.atan2(Math.sin(change), Math.cos(change));
  const slope = Math.tan(Math.abs(turn) / 2);

  // An arc takes at most half of each edge, so that it never overlaps its neighbour.
  const room = Math.min(distance(before, corner), distance(corner, after)) / 2;
  const radius = Math.min(bevel, room / slope);
  const signedRadius = Math.sign(turn) * radius;
  const [startX, startY] = normalOf(start);
  const centerX = corner[0] - radius * slope * Math.cos(start) - signedRadius * startX;
  const centerY = corner[1] - radius * slope * Math.sin(start) - signedRadius * startY;

  const steps = radius > 0 ? Math.max(1, Math.round(Math.abs(turn) / ARC_STEP)) : 1;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const normal = normalOf(start + (turn * step) / steps);
    return { position: [centerX + signedRadius * normal[0], centerY + signedRadius * normal[1]], normal };
  });
}

function distance(a: Corner, b: Corner): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

function heading(from: Corner, to: Corner): number {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

function normalOf(angle: number): Vec2 {
  return [Math.sin(angle), -Math.cos(angle)];
}
