import { vec3 } from 'gl-matrix';
import { RIVALS, type Rival } from '../../../lab/bench/catalog.ts';
import { TILT_BINS } from '../../../lab/explain/explainer.ts';
import { anglesOf, moved, ORIGIN, scaled, type Pair, type Vector } from '../../../lab/explain/geometry.ts';
import { DOTS, LINES } from '../../../lab/explain/numbers.ts';
import { SAMPLERS } from '../../../core/samplers.ts';
import type { Drawing } from './figure.ts';
import { onSquare, U_HANDLE } from './handles.ts';
import { arc, grid, X, Y } from './marks.ts';
import { INK, SYMBOL_FONT } from './pen.ts';
import { COLORS, silhouette } from './solid-drawings.ts';

/** With x to the right and y up. */
const fromAbove = (): Pair => [0, -90];

const FACE = '#1d2129';
const SQUARE = { dots: DOTS.map((u) => ({ u })), lines: LINES.map((line) => line.map((u) => ({ u }))) };

export const KEY: Drawing = {
  name: 'The unit square of random numbers',
  caption: 'The key: hue is u.x, and darker is a larger u.y.',
  reach: { side: 1.3, up: 1.12, down: 1.25 },
  from: fromAbove,
  handles: [U_HANDLE],
  tapMovesHandle: true,
  draw(pen, { caps }) {
    const border = [0, 1, 3, 2, 0].map((corner) => onSquare([corner & 1, corner >> 1]));
    pen.fill(border, FACE);
    pen.line(border, { color: INK.faint });
    grid(pen, { ...SQUARE, picked: caps.picked }, { at: ({ u }) => onSquare(u) });
    ['0', 'u.x', '1'].forEach((text, at) => pen.label([at - 1, -1, 0], text, INK.muted, [0, 13]));
    ['0', 'u.y', '1'].forEach((text, at) => pen.label([-1, at - 1, 0], text, INK.muted, [-15, 0]));
  },
};

export const CROSS_SECTION: Drawing = {
  name: 'Heitz’s cross-section',
  caption: 'The hemisphere as v sees it. The dashed circle is the disk before the squeeze.',
  reach: { side: 1.55, up: 1.3, down: 1.15 },
  from: ({ v }) => anglesOf(v),
  draw(pen, { v, heitz }) {
    const { e1, e2, halfDisk, halfEllipse } = silhouette(v);
    const outline = [...halfDisk, ...halfEllipse];
    pen.line(arc(e1, e2), { color: INK.faint, dashed: true });
    pen.fill(outline, FACE);
    pen.fill(halfEllipse, COLORS.heitz, 0.1);
    pen.line(outline, { color: COLORS.heitz, width: 1.5 });
    pen.line([scaled(e1, -1), e1], { color: COLORS.heitz, opacity: 0.5 });

    // The squeeze shortens the chord through the picked point, and leaves its top where it is.
    const p = vec3.dot(heitz.picked.drawn, e1);
    const half = Math.sqrt(Math.max(0, 1 - p * p));
    const onChord = (q: number) => moved(scaled(e1, p), e2, q * half);
    pen.line([onChord(-1), onChord(-v[2])], { color: INK.text, dashed: true });
    pen.line([onChord(-v[2]), onChord(1)], { color: INK.text, width: 1.5 });

    grid(pen, heitz, { at: ({ drawn }) => drawn });
    pen.arrow(e1, scaled(e1, 1.2), INK.muted, 'e1', 16);
    pen.arrow(e2, scaled(e2, 1.2), INK.muted);
    pen.label(scaled(e2, 1.17), 'e2', INK.muted, [18, 0], SYMBOL_FONT);
    pen.label(moved(scaled(e1, -1.05), e2, 0.9), 'half disk', COLORS.heitz);
    pen.label(moved(scaled(e1, -1.1), e2, -0.15 - 0.7 * v[2]), 'half ellipse', COLORS.heitz);
  },
};

export function normalsOf(sampler: Rival): Drawing {
  const { label } = SAMPLERS[sampler];
  return {
    name: `${label}: the normals from above`,
    caption: `${label}: wm from above, with circles at tilts of 30°, 60° and 90°.`,
    reach: { side: 1.15, up: 1.15, down: 1.1 },
    from: fromAbove,
    draw(pen, explanation) {
      const circle = (radius: number) => arc(scaled(X, radius), scaled(Y, radius));
      pen.fill(circle(1), FACE);
      pen.lines([circle(0.5), circle(Math.sqrt(0.75))], { color: INK.faint, dashed: true });
      pen.line(circle(1), { color: COLORS[sampler], width: 1.5 });
      grid(pen, explanation[sampler], { at: ({ wm }) => wm });
      pen.label(X, 'x', INK.muted, [10, 0]);
      pen.label(Y, 'y', INK.muted, [0, -11]);
      pen.line([ORIGIN, explanation.wi], { color: INK.text, opacity: 0.6, dashed: true });
      pen.dot(explanation.wi, 3, INK.text);
      pen.label(explanation.wi, 'wi', INK.text, [0, -13], SYMBOL_FONT);
    },
  };
}

const CHART_HEIGHT = 0.68;

export const TILTS: Drawing = {
  name: 'Histograms of both samplers’ normals',
  caption: 'The share of normals in each 5° of tilt. Heitz is the filled shape, spherical caps the line.',
  reach: { side: 1.15, up: 1.15, down: 1.1 },
  from: fromAbove,
  draw(pen, explanation) {
    const peak = Math.ceil(100 * Math.max(...RIVALS.flatMap((name) => explanation[name].tilts.flat())));
    [0.22, -0.88].forEach((floor, axis) => {
      const at = (x: number, percent: number): Vector => [x, floor + (CHART_HEIGHT * percent) / peak, 0];
      pen.line([at(-1, peak), at(1, peak)], { color: INK.faint, dashed: true });
      const [heitz, caps] = RIVALS.map((sampler) =>
        explanation[sampler].tilts[axis].flatMap((share, bin) =>
          [bin, bin + 1].map((edge) => at((2 * edge) / TILT_BINS - 1, 100 * share)),
        ),
      );
      pen.fill([at(-1, 0), ...heitz, at(1, 0)], COLORS.heitz, 0.8);
      pen.line(caps, { color: COLORS.caps, width: 2 });
      pen.label(at(-1, peak), `${peak}%`, INK.muted, [10, -10]);
      pen.label(at(0, peak), `Tilt towards ${'xy'[axis]}`, INK.text, [0, -10]);
      ['−90°', '0°', '90°'].forEach((text, tick) => pen.label(at(tick - 1, 0), text, INK.muted, [0, 13]));
    });
  },
};
