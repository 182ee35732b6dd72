import { isPlain, isSame } from '../../../core/same.ts';
import type { BenchResults } from '../../../lab/bench/benchmark.ts';
import { EXPERIMENT_NAMES, type ExperimentName } from '../../../lab/bench/catalog.ts';
import { SAMPLER_CHOICES } from '../../state/sampler-choice.ts';
import { sceneSettingsOf, type Settings } from '../../state/settings.ts';
import type { ViewContext } from '../view.ts';

export interface Run {
  /** Those of its experiments that have finished. */
  results: BenchResults;
  /** The page's, when it started. */
  settings: Settings;
  /** A lost context cut it short, so it goes on by itself. */
  isCutShort?: boolean;
}

interface Subject {
  of(settings: Settings): unknown;
  /** What a result says once its subject has changed. */
  mark: string;
}

const SAMPLER: Subject = { of: ({ customGlsl }) => customGlsl, mark: 'measured before your sampler changed' };
const SCENE: Subject = { of: sceneSettingsOf, mark: 'measured before the scene changed' };
const SUBJECTS: Partial<Record<ExperimentName, Subject>> = {
  variance: SAMPLER,
  ranking: SAMPLER,
  share: SCENE,
};

/** A minute's results should outlast a look at another view, and a lost context. Oldest first. */
const RUNS = new Map<string, Run[]>();

/** A context can come back on another device, whose times must not be mixed with the first one's. */
export function runsOf({ session }: ViewContext): Run[] {
  const key = `${session.device.name} ${session.timer.kind}`;
  if (!RUNS.has(key)) RUNS.set(key, []);
  return RUNS.get(key)!;
}

const renamed = new WeakMap<object, object>();

/** A result whose names no longer pass for the present sampler's or scene's, on screen or in a file. */
function asEarlier(result: object): object {
  const rename = (key: string, value: unknown) =>
    key === 'scene'
      ? `${value} (as it was)`
      : value === SAMPLER_CHOICES.custom.label
        ? 'Your earlier sampler'
        : value;
  const copy = (value: unknown, key = ''): unknown =>
    Array.isArray(value)
      ? value.map((part) => copy(part))
      : isPlain(value)
        ? Object.fromEntries(Object.entries(value).map(([own, part]) => [own, copy(part, own)]))
        : rename(key, value);
  if (!renamed.has(result)) renamed.set(result, copy(result) as object);
  return renamed.get(result)!;
}

/** The latest result of each experiment, and a mark for those that were measured on something else. */
export function latestResults(context: ViewContext) {
  const results: BenchResults = {};
  const marks: Partial<Record<ExperimentName, string>> = {};
  for (const name of EXPERIMENT_NAMES) {
    const run = runsOf(context).findLast((own) => own.results[name]);
    if (!run) continue;
    const subject = SUBJECTS[name];
    if (subject && !isSame(subject.of(run.settings), subject.of(context.store.settings)))
      marks[name] = subject.mark;
    Object.assign(results, { [name]: marks[name] ? asEarlier(run.results[name]!) : run.results[name] });
  }
  return { results, marks };
}
