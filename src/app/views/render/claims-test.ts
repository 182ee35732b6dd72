import { ComparisonRun } from '../../../engine/comparison-run.ts';
import type { Session } from '../../../engine/session.ts';
import { Benchmark } from '../../../lab/bench/benchmark.ts';
import type { Comparison } from '../../../lab/compare/comparison.ts';
import { describeVerdict } from '../../../lab/compare/same-image.ts';
import { describeInterval, holdsOne, type Ratio } from '../../../lab/paired-timing.ts';
import { isRough } from '../../../scene/materials.ts';
import type { Scene } from '../../../scene/scene.ts';

/** Some seconds' work with no GPU. The count is fixed beforehand, and the verdict is read once. */
const SIZE = { width: 96, height: 64 };
const SAMPLES = 64;

/** `found` is Heitz's time over that of caps. */
function describeSpeed(found: Ratio): string {
  const winner = found.ratio > 1 ? 'Caps is the faster sampler' : 'Heitz is the faster sampler here';
  const outcome = holdsOne(found) ? 'Neither sampler is measurably faster here' : winner;
  return `${outcome}: a call of Heitz takes ${found.ratio.toFixed(2)} times as long as one of caps ${describeInterval(found, 2)}.`;
}

/** Two pictures also agree where no sampler had any part in them, which would prove nothing. */
function describeImages(scene: Scene, comparison: Comparison): string {
  const { a, b } = comparison.latest;
  if (a.data.every((value) => value === 0))
    return 'the picture is black, so it cannot test whether the images agree.';
  if (
    scene.bounces === 0 ||
    !scene.objects.some(({ material }) => isRough(scene.materials[material])) ||
    a.data.every((value, at) => value === b.data[at])
  )
    return 'no rough surface lights this picture, so neither sampler is used. Try another scene.';
  return describeVerdict(comparison.verdict(), 'caps', 'Heitz');
}

/** Tests the paper's two claims, a step at a time: first the same image, and then the faster sampler. */
export class ClaimsTest {
  /** One for each claim that has been tested. */
  readonly sentences: string[] = [];
  readonly #session: Session;
  readonly #seed: number;
  readonly #benchmark: Benchmark;
  #tracing?: { run: ComparisonRun; scene: Scene };

  constructor(session: Session, seed: number) {
    const { device, timer, gpuScene } = (this.#session = session);
    this.#seed = seed;
    const aspect = SIZE.width / SIZE.height;
    this.#benchmark = new Benchmark({ device, timer, scene: gpuScene.scene, aspect, only: ['gpu'] });
  }

  get isDone(): boolean {
    return this.sentences.length === 2;
  }

  get activity(): string {
    return this.sentences.length === 0 ? 'Comparing their images' : 'Timing the samplers';
  }

  get progress(): number {
    const traced = this.sentences.length > 0 ? SAMPLES : (this.#tracing?.run.comparison.samples ?? 0);
    return (traced / SAMPLES + this.#benchmark.progress) / 2;
  }

  step(): Promise<void> {
    return this.sentences.length === 0 ? this.#trace() : this.#time();
  }

  dispose(): void {
    this.#benchmark.dispose();
    this.#dropRun();
  }

  async #trace(): Promise<void> {
    const { scene } = this.#session.gpuScene;
    // The camera may move meanwhile, and samples of two scenes make no picture.
    if (scene !== this.#tracing?.scene) this.#dropRun();
    const options = { ...SIZE, seed: this.#seed, withReference: false, skipsTiming: true };
    this.#tracing ??= { scene, run: new ComparisonRun(this.#session, { a: 'caps', b: 'heitz', ...options }) };
    const { run } = this.#tracing;
    await run.step(SAMPLES);
    if (run.hasWork(SAMPLES)) return;
    this.sentences.push(`${scene.name}: ${describeImages(scene, run.comparison)}`);
    this.#dropRun();
  }

  async #time(): Promise<void> {
    await this.#benchmark.step();
    const { gpu } = this.#benchmark.results;
    if (gpu) this.sentences.push(describeSpeed(gpu));
  }

  #dropRun(): void {
    if (this.#tracing) this.#session.release(this.#tracing.run);
    this.#tracing = undefined;
  }
}
