import type { Pair } from './geometry.ts';

const DOTS_PER_SIDE = 16;
const LINES_PER_SIDE = 8;
export const POINTS_PER_LINE = 97;
/** The half vector of spherical caps can vanish at 1. */
export const LARGEST_U = 0.999;

/** Neighbouring Fibonacci numbers, whose lattice covers the square more evenly than a grid. */
const [LATTICE_STRIDE, LATTICE_SIZE] = [6765, 10946];

export function range<Item>(length: number, item: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => item(index));
}

/** The centres of equal cells. */
export const DOTS = range(DOTS_PER_SIDE ** 2, (index): Pair => [
  ((index % DOTS_PER_SIDE) + 0.5) / DOTS_PER_SIDE,
  (Math.floor(index / DOTS_PER_SIDE) + 0.5) / DOTS_PER_SIDE,
]);

const ALONG = range(POINTS_PER_LINE, (index) => (LARGEST_U * index) / (POINTS_PER_LINE - 1));

/** Lines of constant u.x, then of constant u.y. */
export const LINES = [
  ...range(LINES_PER_SIDE, (index) => ALONG.map((y): Pair => [index / LINES_PER_SIDE, y])),
  ...range(LINES_PER_SIDE - 1, (index) => ALONG.map((x): Pair => [x, (index + 1) / LINES_PER_SIDE])),
];

/** Enough numbers for a smooth histogram. */
export const LATTICE = range(LATTICE_SIZE, (index): Pair => [
  (((index * LATTICE_STRIDE) % LATTICE_SIZE) + 0.5) / LATTICE_SIZE,
  (index + 0.5) / LATTICE_SIZE,
]);
