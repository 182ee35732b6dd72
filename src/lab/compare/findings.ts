import type { Timer } from '../../gpu/timer.ts';
import { describeRatio, TIMER_NAMES, type Side } from '../paired-timing.ts';
import { labelsOf, type Pair } from './sides.ts';
import type { FrameTiming } from './frame-timing.ts';
import { describeVerdict, type Verdict } from './same-image.ts';

export interface Statement {
  sentence: string;
  /** How far it can be trusted yet. */
  standing: string;
  isFinal: boolean;
}

/** What a comparison has found so far, in words. The page and the report both show this one record. */
export interface Findings {
  image: Statement;
  time: Statement;
  /** Milliseconds per frame. */
  frames: Record<Side, number> | undefined;
  warnings: string[];
}

export const WAITING: Statement = {
  sentence: 'Waiting for the first samples…',
  standing: '',
  isFinal: false,
};

export function namesOf(pair: Pair): [string, string] {
  const { a, b } = labelsOf(pair);
  return a === b ? ['A', 'B'] : [a, b];
}

/** Each look is another chance of a false alarm, so only the last one counts. */
export function imageStatement(
  verdict: Verdict,
  names: [string, string],
  goal: number,
  isDraft: boolean,
): Statement {
  const isFinal = !isDraft && verdict.samples >= goal;
  const standing = isFinal ? 'Final' : `Provisional until ${goal} samples/px`;
  return { sentence: describeVerdict(verdict, ...names), standing, isFinal };
}

export function timeStatement(timing: FrameTiming, names: [string, string], timer: Timer['kind']): Statement {
  const { aOverB: ratio, rounds, builds, isDone } = timing;
  const underWay = rounds > 0 ? `Provisional · build ${builds + 1}` : 'Warming up';
  return {
    sentence: ratio ? describeRatio(ratio, ...names) : 'The frame times have not been measured yet.',
    standing: `${isDone ? `Final · ${builds} builds a side` : underWay} · ${TIMER_NAMES[timer]}`,
    isFinal: isDone,
  };
}
