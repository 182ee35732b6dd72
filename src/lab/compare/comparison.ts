import { luminances, type FloatImage, type Size } from '../../core/image.ts';
import { deriveSeed } from '../../core/random.ts';
import type { TaskOptions } from '../../core/tasks.ts';
import type { GpuScene } from '../../render/gpu-scene.ts';
import { RIVALS } from '../bench/catalog.ts';
import { SIDES, type Side } from '../paired-timing.ts';
import { Contender } from './contender.ts';
import { Reference } from './reference.ts';
import { MeanImage, nextReplicateSize, Spread } from './replicates.ts';
import { SameImageTest, type Verdict } from './same-image.ts';
import type { Pair } from './sides.ts';

/** The reference takes this many samples for each one of A's, from the paper's two samplers in turn. */
const REFERENCE_FACTOR = 2;

/** Each replicate draws a seed for each of these. */
const STREAMS = ['shared', 'a', 'b', 'reference'] as const;

export interface ComparisonOptions extends Size, Pair {
  seed?: number;
  /** Also traces a reference, for error curves. It doubles the work. */
  withReference?: boolean;
}

/** Both pictures as they stood at some count of samples. */
export interface Snapshot extends Record<Side, FloatImage> {
  samples: number;
}

/**
 * Two pictures of one scene, as means of independent replicates. Within a replicate A and B share
 * their camera and light samples, whose noise then cancels, and scatter by numbers of their own.
 * The scene must not change meanwhile.
 */
export class Comparison {
  readonly options: Readonly<ComparisonOptions>;
  readonly reference: Reference | undefined;
  /** Of luminance. */
  readonly spreads: Record<Side | 'difference', Spread>;
  readonly sides: Record<Side, Contender>;
  readonly #means: Record<Side, MeanImage>;
  /** A, B and then the reference, if there is one. */
  readonly #contenders: Contender[];
  readonly #test = new SameImageTest();
  readonly #milestones: Snapshot[] = [];
  #replicates = 0;
  #underWay: { samples: number; images: FloatImage[] } | undefined;

  constructor(gpuScene: GpuScene, options: ComparisonOptions) {
    const { width, height, withReference } = (this.options = options);
    this.sides = { a: new Contender(gpuScene, options, 'a'), b: new Contender(gpuScene, options, 'b') };
    this.#contenders = [
      this.sides.a,
      this.sides.b,
      ...(withReference ? [new Contender(gpuScene, options)] : []),
    ];
    const pixels = width * height;
    this.spreads = { a: new Spread(pixels), b: new Spread(pixels), difference: new Spread(pixels) };
    this.#means = { a: new MeanImage(width, height), b: new MeanImage(width, height) };
    this.reference = withReference ? new Reference(width, height) : undefined;
  }

  /** Samples per pixel in each of the two pictures. It grows a replicate at a time. */
  get samples(): number {
    return this.#means.a.samples;
  }

  get latest(): Snapshot {
    return { samples: this.samples, a: this.#means.a.image, b: this.#means.b.image };
  }

  /** At each power of two, and now. */
  get snapshots(): Snapshot[] {
    return this.samples > (this.#milestones.at(-1)?.samples ?? 0)
      ? [...this.#milestones, this.latest]
      : this.#milestones;
  }

  /** Takes up to a few tenths of a second. The p-value holds for one look, at a sample count chosen beforehand. */
  verdict(): Verdict {
    return this.#test.verdict(this.options.seed ?? 0);
  }

  async prepare(): Promise<void> {
    for (const contender of this.#contenders) {
      await contender.prepare();
      await contender.tracer.prepare();
    }
  }

  /** One short slice of work towards `sampleLimit` samples per pixel, without blocking the thread. */
  step(sampleLimit: number): Promise<void> {
    return this.#advance(sampleLimit, false);
  }

  /** Traces as fast as it can until both pictures have `samples` samples per pixel. */
  async renderTo(samples: number, { signal, onProgress }: TaskOptions = {}): Promise<void> {
    while (this.samples < samples) {
      signal?.throwIfAborted();
      await this.#advance(samples, true);
      onProgress?.('Comparing', this.samples / samples);
    }
  }

  dispose(): void {
    for (const contender of this.#contenders) contender.dispose();
  }

  async #advance(limit: number, isFlatOut: boolean): Promise<void> {
    if (this.samples >= limit) return;
    const { samples, images } = (this.#underWay ??= this.#openReplicate(limit));
    const contender = this.#contenders[images.length];
    if (!(await contender.isReadyAfter(this.samples, isFlatOut))) return;
    const { tracer } = contender;
    const goal = images.length < 2 ? samples : REFERENCE_FACTOR * samples;
    await (isFlatOut ? tracer.renderTo(goal) : tracer.step(goal));
    if (tracer.samples < goal) return;
    await tracer.catchUp();
    images.push(contender.read());
    if (images.length < this.#contenders.length) return;
    this.#underWay = undefined;
    this.#addReplicate(images, samples);
  }

  #openReplicate(limit: number): { samples: number; images: FloatImage[] } {
    const index = this.#replicates++;
    const seedOf = ({ seed }: Contender, stream: (typeof STREAMS)[number]) =>
      deriveSeed(seed, STREAMS.length * index + STREAMS.indexOf(stream));
    for (const side of SIDES) {
      const own = this.sides[side];
      own.tracer.configure({ seed: seedOf(own, 'shared'), scatterSeed: seedOf(own, side) });
    }
    const reference = this.#contenders.at(2);
    const sampler = RIVALS[index % RIVALS.length];
    reference?.tracer.configure({ seed: seedOf(reference, 'reference'), sampler });
    return { samples: nextReplicateSize(this.samples, limit), images: [] };
  }

  #addReplicate([a, b, reference]: FloatImage[], samples: number): void {
    const [brightnessA, brightnessB] = [a, b].map(luminances);
    this.#means.a.add(a, samples);
    this.#means.b.add(b, samples);
    this.spreads.a.add(brightnessA, samples);
    this.spreads.b.add(brightnessB, samples);
    this.spreads.difference.add(
      brightnessA.map((value, pixel) => value - brightnessB[pixel]),
      samples,
    );
    this.#test.add(a, b, samples);
    this.reference?.add(reference, REFERENCE_FACTOR * samples);
    if (Number.isInteger(Math.log2(this.samples))) this.#milestones.push(this.latest);
  }
}
