import * as z from 'zod/mini';
import { InputError } from '../core/errors.ts';
import { checkSampler } from '../engine/check.ts';
import { ComparisonRun } from '../engine/comparison-run.ts';
import { Engine } from '../engine/engine.ts';
import { diffImages } from '../lab/compare/image-diff.ts';
import { optionSchemas } from '../scene/option-schemas.ts';
import { COMPARISON_DEFAULTS, optionsOf } from '../scene/options.ts';
import { innerOptions, SCHEMAS, SIZE, someOf } from './arguments.ts';
import { SceneHandle } from './handles.ts';
import type {
  CheckOptions,
  CheckResult,
  CompareOptions,
  CompareResult,
  DiffResult,
  Radiance,
  Sampler,
  Scene,
} from './types.ts';

const { sampler, seed, samples } = SCHEMAS;
const SIDE_SETTINGS = { ...optionSchemas('scene', 'staging'), seed };

/** Tests whether two samplers or settings give the same image, and times one against the other. */
export async function compare(scene: Scene, options: CompareOptions = {}): Promise<CompareResult> {
  const { signal, onProgress, ...rest } = options;
  const shape = { ...SIZE, seed, a: sampler, b: sampler, samples, setA: z.unknown(), setB: z.unknown() };
  const { setA, setB, ...given } = someOf(shape, rest, 'compare');
  const data = SceneHandle.dataOf(scene);
  const ownOf = (values: unknown, name: string) =>
    values === undefined ? undefined : { settings: someOf(SIDE_SETTINGS, values, `compare: ${name}`) };
  const settings = {
    ...COMPARISON_DEFAULTS,
    ...given,
    own: { a: ownOf(setA, 'setA'), b: ownOf(setB, 'setB') },
  };
  const task = innerOptions({ signal, onProgress });
  return Engine.once(async (session) => {
    await session.setScene(data, task);
    await session.calibrateTimer();
    const run = new ComparisonRun(session, settings);
    const { verdict, ...result } = await run.finish(settings.samples, task);
    const { sameImage, pValue, conclusive } = verdict;
    const { a, b } = run.comparison.latest;
    return { sameImage, pValue, conclusive, ...result, images: { a, b } };
  }, signal);
}

function named(name: string, image: Radiance) {
  const { width, height, data } = image ?? {};
  const hasSize = [width, height].every((side) => Number.isInteger(side) && side > 0);
  if (hasSize && data instanceof Float32Array && data.length === 3 * width * height)
    return { name, image, isHdr: true };
  throw new InputError(
    `${name}: expected { width, height, data }, with three floats per pixel in a Float32Array`,
  );
}

/** Measures one picture against another, by relative MSE and HDR-FLIP. It holds the thread meanwhile. */
export function diff(image: Radiance, reference: Radiance): DiffResult {
  const { relMse, flip, map } = diffImages(named('image', image), named('reference', reference));
  return { relMse, flip, map };
}

/** Tests whether a sampler's shader draws the density that it should, and the rest of its lobe if it has that. */
export async function check(candidate: Sampler, options: CheckOptions = {}): Promise<CheckResult> {
  const { signal, onProgress, ...rest } = options;
  const given = someOf({ sampler, seed }, { ...rest, sampler: candidate ?? null }, 'check');
  const task = innerOptions({ signal, onProgress });
  const { lines, findings } = await Engine.once(
    (session) => checkSampler(session, optionsOf(given, 'picture'), task),
    signal,
  );
  const { passed, pValue, fault, faults, reflectionOnly, integral, device } = findings;
  const { failed, tested, untested, masking } = findings;
  const functions = { failed, tested, untested, masking };
  return {
    passed,
    pValue,
    fault,
    faults,
    reflectionOnly,
    integral,
    ...functions,
    device,
    summary: lines.join('\n'),
  };
}
