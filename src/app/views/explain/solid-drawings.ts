import { ACCENTS, cssColor } from '../../../core/colors.ts';
import type { Mapping, Sample } from '../../../lab/explain/explainer.ts';
import {
  anglesOf,
  cross,
  direction,
  moved,
  ORIGIN,
  scaled,
  semiAxes,
  times,
  type Vector,
} from '../../../lab/explain/geometry.ts';
import type { Drawing } from './figure.ts';
import { ANISOTROPY_HANDLE, ARROW_LENGTH, ROUGHNESS_HANDLE, V_HANDLE, WI_HANDLE } from './handles.ts';
import { arc, colorOf, curve, dome, grid, ground, ring, type Surface } from './marks.ts';
import { INK, SYMBOL_FONT, type Pen } from './pen.ts';

export const COLORS = { heitz: cssColor(ACCENTS.a), caps: cssColor(ACCENTS.b) };

const REACH = { side: 1.62, up: 1.66, down: 1.02 };
const NORMAL_LENGTH = 0.4;
const ON_HEMISPHERE: Surface<Sample> = { at: ({ h }) => h, normal: ({ h }) => h };

/** The outline of the hemisphere as `v` sees it, on the plane across `v`. */
export function silhouette(v: Vector) {
  const e1 = direction(90, anglesOf(v)[1] + 90);
  const e2 = cross(v, e1);
  return { e1, e2, halfDisk: arc(e1, e2, 0.5), halfEllipse: arc(scaled(e1, -1), scaled(e2, -v[2]), 0.5) };
}

/** An arrow to a handle. The part inside the surface, up to `exit`, is dashed. */
function incident(pen: Pen, w: Vector, name: string, exit = 1): void {
  pen.line([ORIGIN, scaled(w, exit)], { color: INK.text, opacity: 0.6, dashed: true });
  pen.dot(ORIGIN, 2, INK.text);
  pen.arrow(scaled(w, exit), scaled(w, ARROW_LENGTH), INK.text);
  pen.label(scaled(w, ARROW_LENGTH), name, INK.text, [0, -22], SYMBOL_FONT);
}

/** The hemisphere scaled by `axes`, the edge of what `v` sees, and the points. */
function litDome(pen: Pen, v: Vector, mapping: Mapping, normal: 'h' | 'wm', axes: Vector = [1, 1, 1]): void {
  const at = ({ h }: Sample) => times(h, axes);
  ground(pen);
  dome(pen, INK.faint, axes);
  const { halfDisk } = silhouette(v);
  const inverse: Vector = [1 / axes[0], 1 / axes[1], 1 / axes[2]];
  const edge = halfDisk.map((h) => times(h, axes));
  curve(pen, edge, (index) => pen.view.faces(times(halfDisk[index], inverse)), {
    color: INK.text,
    opacity: 0.7,
  });
  if (normal === 'wm') {
    for (const sample of mapping.dots.filter(({ wm }) => pen.view.faces(wm))) {
      pen.line([at(sample), moved(at(sample), sample.wm, 0.09)], { color: colorOf(sample.u), opacity: 0.75 });
    }
  }
  grid(pen, mapping, { at, normal: (sample) => sample[normal] });
  const foot = at(mapping.picked);
  pen.arrow(foot, moved(foot, mapping.picked[normal], NORMAL_LENGTH), INK.text, normal, 17);
}

export const ELLIPSOID: Drawing = {
  name: 'The GGX ellipsoid and its visible normals',
  caption: 'Drag the rings to change wi, the roughness and the anisotropy. Drag elsewhere to turn.',
  reach: REACH,
  handles: [ROUGHNESS_HANDLE, ANISOTROPY_HANDLE, WI_HANDLE],
  draw(pen, explanation, { points }) {
    const { wi, v, alpha } = explanation;
    const axes = semiAxes(alpha);
    litDome(pen, v, explanation[points], 'wm', axes);
    incident(pen, wi, 'wi', 1 / Math.hypot(...wi.map((part, index) => part / axes[index])));
  },
};

export const HEMISPHERE: Drawing = {
  name: 'The hemisphere, seen from v',
  caption: 'The same points after the stretch. The pale arc is the edge of what v can see.',
  reach: REACH,
  handles: [V_HANDLE],
  draw(pen, explanation, { points }) {
    litDome(pen, explanation.v, explanation[points], 'h');
    incident(pen, explanation.v, 'v');
  },
};

export const LIFT: Drawing = {
  name: 'The lift from the cross-section onto the hemisphere',
  caption: 'Each point of the cross-section rises along v until it meets the hemisphere.',
  reach: REACH,
  handles: [V_HANDLE],
  draw(pen, { v, heitz }) {
    const { halfDisk, halfEllipse } = silhouette(v);
    const { drawn, h, u } = heitz.picked;
    const outline = [...halfDisk, ...halfEllipse];
    ground(pen);
    dome(pen, INK.faint);
    pen.fill(outline, COLORS.heitz, 0.16);
    pen.line(outline, { color: COLORS.heitz, width: 1.5 });
    const lifts = heitz.dots.map((sample) => [sample.drawn, sample.h]);
    pen.lines(lifts, { color: COLORS.heitz, opacity: 0.13 });
    grid(pen, heitz, ON_HEMISPHERE);
    incident(pen, v, 'v');
    ring(pen, drawn, u, false);
    pen.arrow(drawn, h, COLORS.heitz, 'h', 19);
  },
};

export const CAP: Drawing = {
  name: 'The spherical cap',
  caption: 'The grid wraps round the cap, and every cell keeps the same area. Lower v and the cap shrinks.',
  reach: { ...REACH, down: 1.25 },
  handles: [V_HANDLE],
  draw(pen, { v, caps }) {
    const { view } = pen;
    pen.line(arc(view.right, view.up), { color: INK.faint, dashed: true });
    const cut = arc([1.15, 0, 0], [0, 1.15, 0], 1, [0, 0, -v[2]]);
    pen.fill(cut, COLORS.caps, 0.13);
    dome(pen, COLORS.caps, [1, 1, 1], -v[2]);
    grid(pen, caps, { at: ({ drawn }) => drawn, normal: ({ drawn }) => drawn });
    pen.line([ORIGIN, scaled(v, -1)], { color: INK.text, opacity: 0.6, dashed: true });
    pen.dot(scaled(v, -1), 3, INK.text);
    pen.label(scaled(v, -1), '−v', INK.text, [-14, 8], SYMBOL_FONT);
    pen.label(moved([0, 0, -v[2]], view.right, 1.15), 'z = −v.z', COLORS.caps, [22, 20]);
    incident(pen, v, 'v');
    pen.arrow(ORIGIN, caps.picked.drawn, COLORS.caps, 'c', 19);
  },
};

export const HALF_VECTOR: Drawing = {
  name: 'The half vector of v and a direction on the cap',
  caption: 'c and v span a rhombus. Its diagonal c + v passes through the normal h.',
  reach: { ...REACH, up: 2.05 },
  handles: [V_HANDLE],
  draw(pen, { v, caps }) {
    const { drawn, h } = caps.picked;
    const sum = moved(drawn, v);
    ground(pen);
    dome(pen, INK.faint);
    grid(pen, caps, ON_HEMISPHERE);
    pen.fill([ORIGIN, drawn, sum, v], COLORS.caps, 0.2);
    pen.line([drawn, sum, v], { color: COLORS.caps, dashed: true });
    pen.line([ORIGIN, h], { color: INK.text, dashed: true });
    incident(pen, v, 'v');
    pen.arrow(ORIGIN, drawn, COLORS.caps, 'c');
    pen.arrow(ORIGIN, sum, INK.text, 'c + v', 22);
    pen.label(h, 'h', INK.text, [15, 8], SYMBOL_FONT);
  },
};
