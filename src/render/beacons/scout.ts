import { deriveSeed, seededRandom } from '../../core/random.ts';
import type { Target } from '../../gpu/target.ts';
import type { Scene } from '../../scene/scene.ts';
import { packBeacons, type Beacon } from './beacon.ts';
import { fitBeacons, type Segment } from './fit.ts';
import type { CreateTracer, SideTracer } from './side-tracer.ts';

/** The same for every picture, so that neither its size nor its tiles change its beacons. */
const SIZE = { width: 72, height: 48 };

/** Paths a pixel in each round. A round follows the beacons of the last, and so finds more of the light. */
const ROUNDS = [12, 8, 8, 8];

const PASS = {
  entry: 'passes/scout.glsl',
  defines: { USES_BEACONS: true },
  layers: ['sums', 'start', 'course', 'normal'],
};

interface Findings {
  scene: Scene;
  seed: number;
  rounds: number;
  beacons: Beacon[];
}

/** The latest for each scene, which the stages and tiles of a picture share. */
const findings = new WeakMap<Scene, Findings>();

/** Learns where a room's light comes from. Its paths are no part of the picture, so they add no bias to it. */
export class Scout {
  readonly #tracer: SideTracer;
  #held: Findings | undefined;

  constructor(createTracer: CreateTracer) {
    this.#tracer = createTracer({ ...SIZE, pass: PASS });
  }

  prepare(): Promise<void> {
    return this.#tracer.prepare();
  }

  /** For `uBeacons`, once the last round is over. */
  beaconsFor(seed: number): Float32Array | undefined {
    const { rounds, beacons } = this.#findingsFor(seed);
    return rounds === ROUNDS.length ? packBeacons(beacons) : undefined;
  }

  /** One slice of the work. */
  async step(seed: number, milliseconds: number): Promise<void> {
    const tracer = this.#tracer;
    const known = this.#findingsFor(seed);
    const { rounds, beacons } = known;
    const own = deriveSeed(seed, rounds);
    tracer.configure({ seed: own, pass: { ...PASS, uniforms: { uBeacons: packBeacons(beacons) } } });
    await tracer.step(ROUNDS[rounds], milliseconds);
    if (tracer.samples < ROUNDS[rounds]) return;
    await tracer.renderTo(ROUNDS[rounds]);
    if (known !== this.#findingsFor(seed) || known.rounds !== rounds) return;
    known.beacons = fitBeacons(beacons, segmentsIn(tracer.target), seededRandom(own));
    known.rounds++;
  }

  dispose(): void {
    this.#tracer.dispose();
  }

  #findingsFor(seed: number): Findings {
    const { scene } = this.#tracer.gpuScene;
    if (this.#held?.scene === scene && this.#held.seed === seed) return this.#held;
    if (findings.get(scene)?.seed !== seed) findings.set(scene, { scene, seed, rounds: 0, beacons: [] });
    return (this.#held = findings.get(scene)!);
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
