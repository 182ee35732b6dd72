import { deriveSeed } from '../../core/random.ts';
import { PairedTiming, SIDES, type Side } from '../paired-timing.ts';

/** One of the two programs that are compiled for a side. */
export type Build = 0 | 1;

const HEAT_ROUNDS = 10;

/**
 * Times A against B, each by the quicker of its two builds. Now and then a compiled program is some percent
 * slower than its twin for as long as it lives, which no number of rounds would average away.
 */
export class BuildTiming {
  /** Holds no round of the heats, so a lucky heat flatters nobody. */
  readonly final: PairedTiming;
  readonly #heats: Record<Side, PairedTiming>;

  constructor(run: (side: Side, build: Build, round: number) => Promise<number> | number, seed: number) {
    const [a, b] = SIDES.map(
      (side, index) =>
        new PairedTiming((twin, round) => run(side, twin === 'a' ? 0 : 1, round), deriveSeed(seed, index)),
    );
    this.#heats = { a, b };
    this.final = new PairedTiming((side, round) => run(side, this.#winner(side), round), seed);
  }

  runRound(): Promise<void> {
    const heat = Object.values(this.#heats).find(({ rounds }) => rounds < HEAT_ROUNDS);
    return (heat ?? this.final).runRound();
  }

  #winner(side: Side): Build {
    return this.#heats[side].ratio!.ratio > 1 ? 1 : 0;
  }
}
