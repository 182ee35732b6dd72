import { vec3 } from 'gl-matrix';
import { clamp } from '../core/clamp.ts';
import { luminance, type FloatImage } from '../core/image.ts';
import { once } from '../core/once.ts';
import type { Environment, Vec3 } from './scene.ts';
import { directionOf, THREE_QUARTERS, type Viewpoint } from './studio-camera.ts';

// The lights and walls are set by eye. Released pictures show them, so they cannot change.

/** As for the photographed skies. */
const [WIDTH, HEIGHT] = [512, 256];

/** Three-point lighting for a camera at `THREE_QUARTERS`. `size` is half of each side, at a distance of 1. */
const SOFT_BOXES = [
  { azimuth: -22, elevation: 50, size: [0.42, 0.34], radiance: 5.5 }, // The key.
  { azimuth: 95, elevation: 20, size: [0.24, 0.5], radiance: 1.7 }, // The fill.
  { azimuth: -140, elevation: 32, size: [0.14, 0.5], radiance: 3 }, // The rim.
];

/** Black cards flank the model, a little behind it. Glass shows them at its edges, metal in its sides, and they shade white forms. */
const BLACK_CARDS = [-1, 1].map((side) => ({
  azimuth: THREE_QUARTERS.azimuth + side * 122,
  elevation: -12,
  size: [0.75, 1.1],
}));
const CARD_ALBEDO = 0.03;
/** In half sides: a box or card fades out between these. A narrower edge would show the sky's pixels in a mirror. */
const EDGE = { inner: 0.75, outer: 1.1 };

/** Radiance by the height of a direction. The dim band above a pale floor gives metal a horizon, and glass an edge. */
const WALLS = [
  [-1, 0.42],
  [-0.12, 0.56],
  [0.06, 0.2],
  [0.45, 0.34],
  [1, 0.5],
];

/** A sky's light is summed in this many rows of cells, and twice as many columns. Few, since every pair is visited. */
const ROWS = 12;

function smoothstep(from: number, to: number, value: number): number {
  const share = clamp((value - from) / (to - from), 0, 1);
  return share * share * (3 - 2 * share);
}

function directionAt(u: number, v: number): Vec3 {
  const [around, down] = [2 * Math.PI * (u - 0.5), Math.PI * v];
  return [Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)];
}

/** How much of a direction a soft-edged rectangle covers. */
function coverOf({ size, ...place }: Viewpoint & { size: number[] }) {
  const [forward, right] = [directionOf(place), directionOf({ azimuth: place.azimuth + 90, elevation: 0 })];
  const axes = [right, vec3.cross([0, 0, 0], forward, right)];
  return (direction: Vec3) => {
    const depth = vec3.dot(direction, forward);
    const within = (side: number) =>
      smoothstep(EDGE.outer, EDGE.inner, Math.abs(vec3.dot(direction, axes[side])) / depth / size[side]);
    return depth > 0 ? within(0) * within(1) : 0;
  };
}

/** A grey room with three soft boxes. Its `skyLight` is 1, so that it needs no exposure. */
export const softboxSky = (hasCards = true) => paintSky(hasCards);

const paintSky = once((hasCards: boolean): FloatImage => {
  const [boxes, cards] = [SOFT_BOXES.map(coverOf), hasCards ? BLACK_CARDS.map(coverOf) : []];
  const data = new Float32Array(3 * WIDTH * HEIGHT);
  for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
    const direction = directionAt(
      ((pixel % WIDTH) + 0.5) / WIDTH,
      (Math.floor(pixel / WIDTH) + 0.5) / HEIGHT,
    );
    const above = WALLS.findIndex(([height]) => height > direction[1]);
    const [[low, from], [high, to]] = [WALLS[above - 1], WALLS[above]];
    let value = from + (to - from) * smoothstep(low, high, direction[1]);
    for (const cover of cards) value *= 1 - (1 - CARD_ALBEDO) * cover(direction);
    boxes.forEach((cover, at) => (value += SOFT_BOXES[at].radiance * cover(direction)));
    data.fill(value, 3 * pixel, 3 * pixel + 3);
  }
  const light = imageLight({ width: WIDTH, height: HEIGHT, data });
  return { width: WIDTH, height: HEIGHT, data: data.map((value) => value / light) };
});

/** The luminance of a white card in the open, turned to where it is brightest. */
export function skyLight({ color, intensity, image }: Environment): number {
  return luminance(...color) * intensity * (image ? imageLight(image) : 1);
}

function imageLight({ width, height, data }: FloatImage): number {
  const cells = Array.from({ length: 2 * ROWS * ROWS }, (_, cell) => ({
    direction: directionAt(
      ((cell % (2 * ROWS)) + 0.5) / (2 * ROWS),
      (Math.floor(cell / (2 * ROWS)) + 0.5) / ROWS,
    ),
    light: 0,
  }));
  // A tiny image is read at several places in each of its pixels.
  const [columns, rows] = [Math.max(width, 8 * ROWS), Math.max(height, 4 * ROWS)];
  for (let y = 0.5; y < rows; y++) {
    const solidAngle = (2 * Math.PI ** 2 * Math.sin((Math.PI * y) / rows)) / (columns * rows);
    const [line, firstCell] = [Math.floor((y * height) / rows), 2 * ROWS * Math.floor((y * ROWS) / rows)];
    for (let x = 0.5; x < columns; x++) {
      const at = 3 * (line * width + Math.floor((x * width) / columns));
      const cell = cells[firstCell + Math.floor((x * 2 * ROWS) / columns)];
      cell.light += solidAngle * luminance(data[at], data[at + 1], data[at + 2]);
    }
  }
  const irradiance = (normal: Vec3) =>
    cells.reduce((sum, { direction, light }) => sum + light * Math.max(0, vec3.dot(direction, normal)), 0);
  return Math.max(...cells.map(({ direction }) => irradiance(direction))) / Math.PI;
}
