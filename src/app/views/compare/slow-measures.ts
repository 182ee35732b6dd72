import type { Comparison } from '../../../lab/compare/comparison.ts';
import { latestDifference, type DifferenceMap } from '../../../lab/compare/difference.ts';
import { errorCurvesWithFlip, type ErrorCurves } from '../../../lab/compare/error-curves.ts';
import { convergenceStrip, type StripFrame } from '../../../lab/compare/strip.ts';
import type { Display } from '../../../render/display.ts';
import type { Settings } from '../../state/settings.ts';
import type { ViewContext } from '../view.ts';
import { Background } from './background.ts';
import type { LoadedReference } from './loaded-reference.ts';
import { pairingOf } from './pictures.ts';

/** A step waits no longer for a worker, so that the camera still follows the hand. */
const WAIT_MILLISECONDS = 40;

/** What may need FLIP's worker, and so comes a moment after the pictures. */
export class SlowMeasures {
  readonly flip: Background<DifferenceMap>;
  readonly strip: Background<StripFrame[]>;
  readonly curves: Background<ErrorCurves | undefined>;
  readonly #display: Display;

  constructor({ session, notices }: ViewContext) {
    const report = (error: unknown) => notices.error(error);
    this.#display = session.display;
    this.flip = new Background(report);
    this.strip = new Background(report);
    this.curves = new Background(report);
  }

  followDifference(comparison: Comparison | undefined, settings: Settings, loaded?: LoadedReference): void {
    const { look, compare } = settings;
    const [kind, pairing] = [compare.difference, pairingOf(settings, loaded)];
    const request = { kind, pairing, loaded: loaded?.image, viewing: { display: this.#display, look } };
    this.flip.follow([comparison, kind, pairing, loaded], [comparison?.samples, look], () =>
      comparison && kind === 'flip' ? latestDifference(comparison, request) : undefined,
    );
  }

  /** These go through every snapshot, so they are renewed only when the count has doubled, and where work stops. */
  followHistory(comparison: Comparison | undefined, settings: Settings, loaded?: LoadedReference): void {
    const { look, compare, targetSamples } = settings;
    const { difference, gain } = compare;
    const pairing = pairingOf(settings, loaded);
    const viewing = { display: this.#display, look };
    const request = { kind: difference, pairing, loaded: loaded?.image, viewing };
    const samples = comparison?.samples ?? 0;
    const version = [samples >= targetSamples ? samples : 2 ** Math.floor(Math.log2(samples)), look];
    this.strip.follow(
      [comparison, difference, pairing, gain, loaded],
      version,
      () => comparison && convergenceStrip(comparison, request, gain),
    );
    this.curves.follow(
      [comparison, loaded],
      version,
      () => comparison && errorCurvesWithFlip(comparison, viewing, loaded?.image),
    );
  }

  /** Resolves to whether any was under way. */
  async wait(): Promise<boolean> {
    const pending = [this.flip, this.strip, this.curves].flatMap((measure) => measure.pending ?? []);
    if (pending.length === 0) return false;
    await Promise.race([Promise.all(pending), new Promise((wake) => setTimeout(wake, WAIT_MILLISECONDS))]);
    return true;
  }
}
