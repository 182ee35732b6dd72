import { vec3 } from 'gl-matrix';
import { clamp } from '../../../core/clamp.ts';
import {
  anglesOf,
  cross,
  direction,
  moved,
  ORIGIN,
  times,
  type Pair,
  type Vector,
} from '../../../lab/explain/geometry.ts';
import { range } from '../../../lab/explain/numbers.ts';
import { HIDDEN_OPACITY, INK, type Pen, type Style } from './pen.ts';

const ARC_SEGMENTS = 96;
/** A longer step is a jump, and is not joined up. By eye: less breaks smooth lines, and more draws false chords. */
const LONGEST_STEP = 0.45;

export const [X, Y, Z]: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Both samplers turn u.x into an angle, so it is the hue. u.y darkens. */
export function colorOf([x, y]: Pair): string {
  return `oklch(${0.92 - 0.34 * y} ${0.08 + 0.11 * y} ${360 * x})`;
}

/** Starts at `centre + a`, and passes `centre + b` after a quarter turn. */
export function arc(a: Vector, b: Vector, turns = 1, centre = ORIGIN): Vector[] {
  return range(ARC_SEGMENTS + 1, (index) => {
    const angle = (2 * Math.PI * turns * index) / ARC_SEGMENTS;
    return moved(moved(centre, a, Math.cos(angle)), b, Math.sin(angle));
  });
}

/** A line whose hidden stretches are dimmed. */
export function curve(pen: Pen, points: Vector[], isSeen: (index: number) => boolean, style: Style): void {
  const [seen, hidden]: Vector[][][] = [[], []];
  for (let index = 1; index < points.length; index++) {
    const [from, to] = [points[index - 1], points[index]];
    if (vec3.distance(from, to) > LONGEST_STEP) continue;
    const runs = isSeen(index) ? seen : hidden;
    if (runs.at(-1)?.at(-1) === from) runs.at(-1)!.push(to);
    else runs.push([from, to]);
  }
  pen.lines(hidden, { ...style, opacity: HIDDEN_OPACITY * (style.opacity ?? 1) });
  pen.lines(seen, style);
}

/** The plane of the surface, with its axes. */
export function ground(pen: Pen): void {
  const radius = 1.25;
  const rim = arc([radius, 0, 0], [0, radius, 0]);
  pen.fill(rim, INK.faint, 0.13);
  for (const [name, axis] of Object.entries({ x: X, y: Y })) {
    pen.line([moved(ORIGIN, axis, -radius), moved(ORIGIN, axis, radius)], { color: INK.faint });
    pen.label(moved(ORIGIN, axis, radius + 0.09), name, INK.muted);
  }
}

/** The unit sphere above the height `floor`, scaled by `axes`, and shaded so that it looks round. */
export function dome(pen: Pen, rimColor: string, axes: Vector = [1, 1, 1], floor = 0): void {
  const { view, context } = pen;
  const normalAt = (point: Vector) => vec3.divide([0, 0, 0], point, axes) as Vector;
  const [tilt, azimuth] = anglesOf(normalAt(view.eye));
  const side = direction(90, azimuth + 90);
  const top = cross(direction(tilt, azimuth), side);
  const reach = Math.acos(Math.max(-1, floor / top[2])) / (2 * Math.PI);
  const outline = [...arc(top, side, -reach).reverse(), ...arc(top, side, reach)].map((p) => times(p, axes));
  const radius = Math.sqrt(1 - floor * floor);
  const rim = arc([radius, 0, 0], [0, radius, 0], 1, [0, 0, floor]);
  const base = rim.map((point) => times(point, axes));

  const light = view.pixelOf(moved([0, 0, 0.75 * axes[2]], view.right, -0.3));
  const shade = context.createRadialGradient(...light, 0, ...light, 1.5 * view.scale);
  shade.addColorStop(0, '#39404e');
  shade.addColorStop(1, '#171a21');
  for (const part of [base, outline]) pen.fill(part, shade);
  pen.line(outline, { color: INK.faint, width: 1.25 });
  curve(pen, base, (index) => view.faces(normalAt(rim[index])), { color: rimColor, width: 1.5 });
}

interface Grid<Item> {
  picked: Item;
  dots: Item[];
  lines: Item[][];
}

/** Where an item is drawn, and the normal of the surface there. With none it is never hidden. */
export interface Surface<Item> {
  at(item: Item): Vector;
  normal?(item: Item): Vector;
}

/** The lines and dots of the random numbers, with a ring on the picked pair. */
export function grid<Item extends { u: Pair }>(pen: Pen, items: Grid<Item>, surface: Surface<Item>): void {
  const radius = clamp(pen.view.scale / 50, 1.8, 2.8);
  const inSight = (item: Item) => pen.view.faces(surface.normal?.(item) ?? pen.view.eye);
  for (const line of items.lines) {
    const [x] = line[0].u;
    const color = x === line[1].u[0] ? colorOf([x, 0.5]) : INK.muted;
    curve(pen, line.map(surface.at), (index) => inSight(line[index]), { color, opacity: 0.5 });
  }
  for (const item of items.dots) {
    const isSeen = inSight(item);
    const point = surface.at(item);
    pen.dot(point, isSeen ? radius : 0.8 * radius, colorOf(item.u), isSeen ? 1 : HIDDEN_OPACITY);
    if (isSeen) pen.targets.push({ pixel: pen.view.pixelOf(point), u: item.u });
  }
  ring(pen, surface.at(items.picked), items.picked.u, inSight(items.picked));
}

export function ring(pen: Pen, point: Vector, u: Pair, isSeen: boolean): void {
  pen.dot(point, 7.5, INK.text, isSeen ? 1 : 0.45);
  pen.dot(point, 5.5, INK.paper);
  pen.dot(point, 4, colorOf(u), isSeen ? 1 : 0.6);
}
