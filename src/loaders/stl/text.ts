import { checkLimit } from '../limits.ts';
import { NumberList } from '../polygons/number-list.ts';
import { Scanner } from '../polygons/scanner.ts';
import type { Polygons } from '../polygons/vertices.ts';
import { narrowText } from '../text.ts';

/** The facets of every solid in the file, however its words are split into lines. */
export function readText(
  bytes: Uint8Array,
  path: string,
  warnings: string[],
): Pick<Polygons, 'positions' | 'sizes' | 'colors'> {
  const scanner = new Scanner(narrowText(bytes));
  const positions = new NumberList(Float64Array);
  const sizes = new NumberList(Int32Array);
  /** How many of the positions belong to finished facets. */
  let finished = 0;
  let hasEnded = false;
  while (scanner.seekWord()) {
    const keyword = scanner.keyword();
    if (keyword === 'vertex') {
      for (let axis = 0; axis < 3; axis++) positions.push(scanner.seekWord() ? scanner.number() : NaN);
    } else if (keyword === 'facet' || keyword === 'loop') {
      positions.length = finished; // The word "vertex" may have been in a solid's name.
    } else if ((keyword === 'endloop' || keyword === 'endfacet') && positions.length > finished) {
      sizes.push((positions.length - finished) / 3);
      checkLimit(path, sizes.length, 'triangles', 'faces or more');
      finished = positions.length;
      hasEnded = false;
    } else if (keyword === 'endsolid' || keyword === 'end') hasEnded = true;
  }
  if (!hasEnded) warnings.push(`${path}: it ends without "endsolid", so faces may be missing.`);
  positions.length = finished;
  return { positions: positions.view(), sizes: sizes.view() };
}
