import { deriveSeed, seededRandom } from '../../core/random.ts';
import type { Target } from '../../gpu/target.ts';
import type { GpuScene } from '../../render/gpu-scene.ts';
import { PathTracer } from '../../render/path-tracer.ts';
import { packBeacons, type Beacon } from './beacon.ts';
import { fitBeacons, type Segment } from './fit.ts';

/** The same for every picture, so that neither its size nor its tiles change its beacons. */
const SIZE = { width: 72, height: 48 };

/** Paths per pixel in each round. A round follows the beacons of the last, and so finds more of the light. */
const ROUNDS = [12, 8, 8, 8];

const PASS = {
  entry: 'passes/train-beacons.glsl',
  layers: ['sums', 'start', 'course', 'normal'],
};

/** Learns where a room's light comes from. Its paths are no part of the picture, so they add no bias to it. */
export class BeaconTrainer {
  /** For a tracer's settings. */
  beacons = packBeacons([]);
  readonly #tracer: PathTracer;
  readonly #seed: number;
  #fitted: Beacon[] = [];
  #round = 0;

  constructor(gpuScene: GpuScene, seed: number) {
    this.#tracer = new PathTracer(gpuScene, { ...SIZE, pass: PASS, beacons: this.beacons });
    this.#seed = seed;
  }

  get isLearning(): boolean {
    return this.#round < ROUNDS.length;
  }

  prepare(): Promise<void> {
    return this.#tracer.prepare();
  }

  /** One slice of the work. */
  async step(): Promise<void> {
    const [tracer, samples] = [this.#tracer, ROUNDS[this.#round]];
    const seed = deriveSeed(this.#seed, this.#round);
    tracer.configure({ seed, beacons: this.beacons });
    await tracer.step(samples);
    if (tracer.samples < samples) return;
    await tracer.catchUp();
    this.#fitted = fitBeacons(this.#fitted, segmentsIn(tracer.target), seededRandom(seed));
    this.beacons = packBeacons(this.#fitted);
    this.#round++;
  }

  dispose(): void {
    this.#tracer.dispose();
  }
}

function segmentsIn(target: Target): Segment[] {
  const [sums, starts, courses, normals] = PASS.layers.map((layer) => target.readFloats(layer));
  const segments: Segment[] = [];
  for (let at = 0; at < sums.length; at += 4) {
    if (!(sums[at] > 0 && sums[at] < Infinity)) continue;
    const [start, direction, normal] = [starts, courses, normals].map((own) => [...own.subarray(at, at + 3)]);
    segments.push({ start, direction, normal, length: courses[at + 3], light: sums[at] });
  }
  return segments;
}
