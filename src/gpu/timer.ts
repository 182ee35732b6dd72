import { clockStep } from '../core/clock.ts';
import type { Device } from './device.ts';
import { growRun } from './grow-run.ts';
import { shaderSource } from './shader-source.ts';
import type { Target } from './target.ts';
import { recordQuery, timerExtension, type TimerExtension } from './timer-query.ts';

const CALIBRATION = {
  size: 256,
  /** Long enough that the wall clock's own overhead, about a millisecond, does not count. */
  milliseconds: 20,
  rounds: { least: 16, most: 32768 },
  trials: 5,
  agreeingTrials: 3,
  /** Wide, since it is to catch a query that is plainly wrong, and a busy machine disturbs the wall clock. */
  tolerance: 0.25,
};

export interface Timing {
  /** By the timer's own clock. NaN where the device voided a query, or the page was hidden. */
  milliseconds: number;
  wallMilliseconds: number;
}

/** Times work on the device: by its timer query where that proves right, else by a fenced wall clock. */
export class Timer {
  readonly #device: Device;
  readonly #extension: TimerExtension | undefined;
  #isHidden = false;
  #wasHidden = false;

  static async create(device: Device): Promise<Timer> {
    const timer = new Timer(device, timerExtension(device.gl));
    return timer.kind === 'gpu' && (await timer.#agreesWithWallClock()) ? timer : Timer.wallClock(device);
  }

  static wallClock(device: Device): Timer {
    return new Timer(device);
  }

  private constructor(device: Device, extension?: TimerExtension) {
    this.#device = device;
    this.#extension = extension;
  }

  get kind(): 'gpu' | 'wall' {
    return this.#extension ? 'gpu' : 'wall';
  }

  /** The resolution of its readings, in milliseconds. */
  get step(): number {
    return this.#extension ? 0 : clockStep();
  }

  /**
   * Browsers starve a hidden page, and devices slow down at rest. So every timing is void from the moment
   * that the page hides, up to and including the first one to end after it is back.
   */
  setHidden(isHidden: boolean): void {
    this.#isHidden = isHidden;
    this.#wasHidden ||= isHidden;
  }

  /**
   * Times the draws that `work` queues. If `work` returns the target that it drew last, the thread
   * blocks on it, which is exact. Otherwise a fence is polled, which adds a millisecond or two.
   */
  async time(work: () => Target | void): Promise<Timing> {
    let lastTarget: Target | undefined;
    const run = () => void (lastTarget = work() ?? undefined);
    const start = performance.now();
    const readQuery = this.#extension ? recordQuery(this.#device.gl, this.#extension, run) : run();
    if (lastTarget) lastTarget.finish();
    else await this.#device.idle().catch(() => {}); // Its failure is thrown below, once the query is freed.
    const wallMilliseconds = performance.now() - start;
    const milliseconds = readQuery ? await readQuery() : wallMilliseconds;
    this.#device.assertAlive();
    const isVoid = this.#wasHidden;
    this.#wasHidden = this.#isHidden;
    return { milliseconds: isVoid ? NaN : milliseconds, wallMilliseconds };
  }

  async #agreesWithWallClock(): Promise<boolean> {
    const device = this.#device;
    const program = await device.program(shaderSource('passes/busy.glsl'));
    const target = device.createTarget(CALIBRATION.size, CALIBRATION.size);
    const timeRounds = (uRounds: number) =>
      this.time(() => {
        device.draw(program, { uRounds }, target);
        return target;
      });
    try {
      device.draw(program, { uRounds: 1 }, target); // Drivers finish compiling at the first draw.
      await device.idle();
      const sizing = growRun(CALIBRATION.rounds, () => CALIBRATION.milliseconds, timeRounds);
      let sized = await sizing.next();
      while (!sized.done) sized = await sizing.next();
      // A busy machine can spoil a trial, or make a wrong query agree by chance.
      for (let trial = 0, agreeing = 0; trial < CALIBRATION.trials; trial++) {
        const { milliseconds, wallMilliseconds } = await timeRounds(sized.value);
        if (Math.abs(milliseconds / wallMilliseconds - 1) < CALIBRATION.tolerance) agreeing++;
        if (agreeing === CALIBRATION.agreeingTrials) return true;
      }
      return false;
    } finally {
      target.dispose();
    }
  }
}
