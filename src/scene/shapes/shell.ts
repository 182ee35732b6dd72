import { roundedOutline, type Corner, type OutlinePoint } from './outline.ts';

export interface ShellShape {
  radius: number;
  thickness: number;
  /** The zones that are kept, as degrees from +Y. One that reaches 0 or 180 is a spherical cap. */
  bands: [number, number][];
  bevel: number;
  segments: number;
}

/** A hollow sphere cut into closed bands with rounded rims. */
export function* shellOutlines(shape: ShellShape): Generator<OutlinePoint[]> {
  const { radius, bevel, segments } = shape;
  const longestStep = (2 * Math.PI * radius) / segments;
  for (const corners of shape.bands.flatMap((band) => flatSections(band, shape)))
    yield subdivide(roundedOutline(corners, bevel), longestStep).map((point) => bend(point, radius));
}

/** A band's cross-section unrolled: x is the distance from the centre, y the arc length from the south pole. */
function flatSections([from, to]: [number, number], { radius, thickness }: ShellShape): Corner[][] {
  const top = (1 - from / 180) * Math.PI * radius;
  const bottom = (1 - to / 180) * Math.PI * radius;
  const outside: Corner[] = [
    [radius, bottom],
    [radius, top],
  ];
  const inside: Corner[] = [
    [radius - thickness, top],
    [radius - thickness, bottom],
  ];
  if (from === 0 && to === 180) return [outside, inside];
  if (from === 0) return [[...inside, ...outside]];
  if (to === 180) return [[...outside, ...inside]];
  return [[...outside, ...inside, outside[0]]];
}

function subdivide(outline: OutlinePoint[], longestStep: number): OutlinePoint[] {
  return outline.flatMap((point, i) => {
    const [x, y] = point.position;
    const rise = (outline[i + 1] ?? point).position[1] - y;
    const steps = Math.max(1, Math.ceil(Math.abs(rise) / longestStep));
    return Array.from({ length: steps }, (_, step): OutlinePoint => ({
      ...point,
      position: [x, y + (rise * step) / steps],
    }));
  });
}

function bend(
  { position: [distance, arcLength], normal: [out, along] }: OutlinePoint,
  radius: number,
): OutlinePoint {
  const angle = arcLength / radius;
  // sin π is not quite 0 in floating point, and a pole has to close.
  const sin = Math.abs(Math.sin(angle)) < 1e-12 ? 0 : Math.sin(angle);
  const cos = Math.cos(angle);
  return {
    position: [distance * sin, -distance * cos],
    normal: [out * sin + along * cos, along * sin - out * cos],
  };
}
