import type { Size } from '../../../core/image.ts';
import { changeDetector } from '../../../core/same.ts';
import { samplerLabel, type Sampler } from '../../../core/samplers.ts';
import { SPARE_PIXELS } from '../../../engine/memory.ts';
import { atMost, pixelCount } from '../../../engine/resolution.ts';
import type { Session } from '../../../engine/session.ts';
import type { FrameTiming } from '../../../lab/compare/frame-timing.ts';
import { describeInterval, holdsOne, SIDES, TIMER_NAMES } from '../../../lab/paired-timing.ts';
import type { TracerSettings } from '../../../render/path-tracer.ts';
import { element, setText } from '../../ui/dom.ts';
import { formatMilliseconds, formatRate, formatSize } from '../../../core/format.ts';
import './sampler-times.css';

const METHOD =
  'A frame is one sample of every pixel. The two samplers take turns at short runs over this view, and both times are scaled to the size on screen. Compare measures more finely.';

/** Frame times of caps and of the chosen sampler, or of Heitz if caps is chosen, from one paired timing. */
export class SamplerTimes {
  readonly #times = { a: element('strong'), b: element('strong') };
  readonly #names = { a: element('span'), b: element('span') };
  readonly #verdict = element('p', { className: 'speed-verdict' });
  readonly #basis = element('p', { className: 'speed-basis muted' });
  readonly element = element(
    'div',
    { className: 'speed', title: METHOD },
    ...SIDES.map((side) =>
      element('p', { className: 'speed-time' }, this.#names[side], ' ', this.#times[side], '/frame'),
    ),
    this.#verdict,
    this.#basis,
  );
  readonly #session: Session;
  readonly #isNew = changeDetector();
  #rival: Sampler = 'heitz';
  #timing: FrameTiming | undefined;
  #pixels = 0;

  constructor(session: Session) {
    this.#session = session;
    for (const side of SIDES) this.#times[side].dataset.accent = side;
    this.show();
  }

  get isDone(): boolean {
    return !!this.#timing?.isDone;
  }

  /** Its programs are compiled, and a repaint would disturb it. */
  get isUnderWay(): boolean {
    return !!this.#timing && !this.isDone && !this.#session.device.isCompiling;
  }

  /** The times go when what they were measured on does. A swap between the two, or a new stage, keeps them. */
  follow(sampler: Sampler, aspect: number): void {
    this.#rival = sampler === 'caps' ? 'heitz' : sampler;
    if (this.#isNew(this.#session.gpuScene.scene, this.#rival, aspect)) this.dispose();
  }

  /** `tracing` is the picture's own, so that its very programs are timed. */
  async step(tracing: TracerSettings): Promise<void> {
    if (!this.#timing) {
      const { FrameTiming } = await import('../../../lab/compare/frame-timing.ts');
      const { gpuScene, timer } = this.#session;
      const size = atMost(tracing, SPARE_PIXELS);
      this.#timing = new FrameTiming(gpuScene, {
        a: this.#rival,
        b: 'caps',
        ...size,
        timer,
        seed: 0,
        tracing,
      });
      this.#pixels = pixelCount(size);
    }
    await this.#timing.step();
  }

  /** For a picture of `size`. */
  show(size?: Size, isPaused = false, usesCache = false): void {
    const ratio = size && this.isDone ? this.#timing!.aOverB : undefined;
    const perPath = SIDES.map((side) => (ratio ? this.#timing!.frames![side] / this.#pixels : NaN));
    const names = [samplerLabel(this.#rival), 'Caps'];
    SIDES.forEach((side, at) => {
      setText(this.#names[side], names[at]);
      setText(this.#times[side], ratio ? formatMilliseconds(perPath[at] * pixelCount(size!)) : '– ms');
    });
    const timer = TIMER_NAMES[this.#session.timer.kind];
    if (!ratio) {
      setText(this.#verdict, isPaused ? 'Not timed while paused.' : 'Timing both, once the picture rests…');
      return setText(this.#basis, timer);
    }
    const outcome = holdsOne(ratio) ? 'A tie' : `${names[ratio.ratio > 1 ? 1 : 0]} is faster`;
    setText(this.#verdict, `${outcome}: ratio ${ratio.ratio.toFixed(2)} ${describeInterval(ratio, 2)}`);
    const rate = formatRate(2000 / (perPath[0] + perPath[1]), 'paths');
    setText(
      this.#basis,
      `Both for ${formatSize(size!)}${usesCache ? ', without the cache' : ''} · ${rate} · ${timer}`,
    );
  }

  dispose(): void {
    this.#timing?.dispose();
    this.#timing = undefined;
  }
}
