// The command line's half in the browser: each job reads its files, and hands the work to the engine.
import { encodeCsv } from '../../core/csv.ts';
import { InputError } from '../../core/errors.ts';
import type { Size } from '../../core/image.ts';
import type { TaskOptions } from '../../core/tasks.ts';
import { runBenchmark } from '../../engine/bench.ts';
import { checkSampler } from '../../engine/check.ts';
import { ComparisonRun, type RunOptions } from '../../engine/comparison-run.ts';
import { testDevice } from '../../engine/device-test.ts';
import { Engine } from '../../engine/engine.ts';
import type { Session } from '../../engine/session.ts';
import { benchChart } from '../../export/bench-chart.ts';
import { checkFigure, FIGURE_MAP_SIZE } from '../../export/check-figure.ts';
import { comparisonFiles } from '../../export/comparison-files.ts';
import type { BenchmarkOptions } from '../../lab/bench/benchmark.ts';
import { caseTable } from '../../lab/check/report.ts';
import type { CheckOptions } from '../../lab/check/sampler-check.ts';
import type { SideSettings } from '../../lab/compare/sides.ts';
import { checkReference } from '../../lab/compare/error-curves.ts';
import { namesOf } from '../../lab/compare/findings.ts';
import { SIDES, type Side } from '../../lab/paired-timing.ts';
import { loadImage } from '../../loaders/load-image.ts';
import { validateSampler } from '../../render/sampler-program.ts';
import type { Adaptation } from '../../sampler/custom-source.ts';
import { withAdapter } from '../../sampler/index.ts';
import { optionsOf, type OptionValues } from '../../scene/options.ts';
import { diff } from './diff.ts';
import type { Host, Source, Upload } from './host.ts';
import { openSet, render, shoot } from './render.ts';
import { sceneOf, stagerOf, type SceneRequest } from './scene.ts';
import { imageFacts, isImage, sceneFacts } from './info.ts';

export interface PictureRequest {
  scene: SceneRequest;
  options: Size & Partial<OptionValues> & { samples: number };
}

interface CompareRequest extends PictureRequest, Pick<RunOptions, 'a' | 'b' | 'skipsTiming'> {
  set?: Partial<Record<Side, { settings: SideSettings; env?: Source }>>;
  /** Asks for the report and its files. */
  report?: { reference?: string };
}

function checkSize({ device }: Session, { width, height }: Size): void {
  if (Math.max(width, height) > device.maxSize)
    throw new InputError(`--size ${width}x${height}: this device allows ${device.maxSize} pixels a side.`);
}

function progressOf(stage: string, host: Host): TaskOptions {
  return { onProgress: (own, fraction) => own === stage && host.progress(fraction ?? 0) };
}

async function compare({ scene: request, options, report, set, ...pair }: CompareRequest, host: Host) {
  const { width, height, samples } = options;
  const { seed } = optionsOf(options, 'picture');
  const stage = await stagerOf(request, host);
  const scene = await stage(options);
  const own: RunOptions['own'] = {};
  for (const side of SIDES) {
    const { settings, env } = set?.[side] ?? {};
    if (settings) own[side] = { settings, scene: await stage({ ...options, ...settings }, env) };
  }
  const name = report?.reference;
  const loaded = name === undefined ? undefined : { name, image: await loadImage(name, host.files) };
  if (loaded) checkReference(loaded.name, loaded.image, options);

  return Engine.once(async (session) => {
    checkSize(session, options);
    await session.setScene(scene);
    if (!pair.skipsTiming) await session.calibrateTimer();
    const run = new ComparisonRun(session, { ...pair, own, width, height, seed, withReference: !!report });
    const { comparison, timing } = run;
    await comparison.prepare();
    const result = await run.finish(samples, progressOf('Comparing', host), true);

    const { gpuScene, display } = session;
    const look = await session.expose(options);
    const record = { comparison, findings: run.findings(samples), gpuScene, display, look, gain: 1, loaded };
    const files: Record<string, Upload> = {};
    for (const [name, content] of Object.entries(report ? await comparisonFiles(record) : {}))
      files[name] = await host.upload(content);
    return { files, names: namesOf(comparison.options), frameMilliseconds: timing.frames, ...result };
  });
}

async function bench(
  request: Pick<BenchmarkOptions, 'only' | 'quick' | 'samplers'> & { scene: SceneRequest },
  host: Host,
) {
  const scene = await sceneOf(request.scene, {}, host);
  return Engine.once(async (session) => {
    await session.setScene(scene);
    const { device, gpuScene } = session;
    for (const sampler of request.samplers ?? []) await validateSampler(device, sampler);
    const results = await runBenchmark(
      session,
      { ...request, scene },
      progressOf('Timing the samplers', host),
    );
    return { ...results, timer: session.timer.kind, device: device.name, warnings: gpuScene.warnings };
  });
}

async function chart(report: Parameters<typeof benchChart>[0], host: Host) {
  return host.upload(await benchChart(report));
}

async function check(
  request: CheckOptions & { withFiles: boolean; adaptation?: Partial<Adaptation> },
  host: Host,
) {
  const { withFiles, adaptation, ...options } = request;
  const { sampler } = options;
  if (adaptation && typeof sampler === 'string')
    throw new InputError(`${sampler} is built in, and has no functions to choose from.`);
  const adapted = adaptation && typeof sampler !== 'string' ? withAdapter(sampler, adaptation) : undefined;
  return Engine.once(async (session) => {
    const checked = await checkSampler(session, { ...options, ...adapted }, progressOf('Checking', host));
    const { check, lines } = checked;
    const findings = { ...checked.findings, adapter: adapted?.lines };
    if (adapted) lines.push(`It was called through these lines:\n${adapted.lines}`);
    if (!withFiles) return { lines, findings, files: undefined };
    const maps = await check.maps(check.verdict!.worst.case, FIGURE_MAP_SIZE);
    const figure = await host.upload(await checkFigure([...lines, check.mapExplanation], maps));
    return {
      lines,
      findings,
      files: { figure, table: await host.upload(encodeCsv(caseTable(check.results))) },
    };
  });
}

async function info(input: Source, host: Host) {
  if ('file' in input && isImage(input.file)) return imageFacts(input.file, host.files);
  return sceneFacts(await sceneOf({ input }, {}, host));
}

function device(_: null, host: Host) {
  return Engine.once((session) => testDevice(session, progressOf('Timing the samplers', host)));
}

/** Everything that `Headless.run` can call. Requests and results are plain data. */
export const JOBS = { render, openSet, shoot, compare, diff, bench, chart, check, info, device };

export type JobName = keyof typeof JOBS;
export type JobRequest<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
