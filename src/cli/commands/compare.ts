import { join } from 'node:path';
import { Option as Flag, type Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { showsBackground } from '../../lab/compare/sides.ts';
import { describeVerdict, MIN_REPLICATES } from '../../lab/compare/same-image.ts';
import { describeRatio, SIDES, TIMER_NAMES } from '../../lab/paired-timing.ts';
import { BUILT_IN_SKIES } from '../../scene/catalog.ts';
import { COMPARISON_DEFAULTS, OPTIONS } from '../../scene/options.ts';
import { checkOutputFolder, resolveSource, toPagePath } from '../files.ts';
import { withHeadless } from '../headless.ts';
import { addFlag, addPictureFlags, toPictureRequest, toSampler, type PictureFlags } from '../options.ts';
import { EXIT_VERDICT, printResult } from '../output.ts';
import { parseSetting, type SideFlags } from '../side-settings.ts';
import { writeOutputFiles } from '../write-files.ts';

interface CompareOptions extends PictureFlags {
  a: string;
  b: string;
  setA?: SideFlags;
  setB?: SideFlags;
  time: boolean;
  expect?: 'same' | 'different';
  out?: string;
  reference?: string;
}

/** The lab measures the samples as they are, under the real sky. */
function unusedFlagWarnings(options: CompareOptions): string[] {
  const { denoise, background = 'sky', ground = 'none' } = options;
  const seesSky = !showsBackground(options.setA, options.setB);
  return [
    denoise && '--denoise is not used: the lab compares the samples unfiltered.',
    seesSky && background !== 'sky' && '--background is not used: the lab always shows the sky.',
    seesSky && ground !== 'none' && '--ground is not used: the lab draws no unseen ground.',
  ].filter((warning) => warning !== false);
}

/** `--cache` asks for the cache on both sides. A scene file's own does not. */
async function sideOf(named: string, { cache }: CompareOptions, flags: SideFlags = {}) {
  const { sampler: name = named, ...settings } = { ...(cache && { cache }), ...flags };
  const env =
    settings.env === undefined ? undefined : await resolveSource(settings.env, BUILT_IN_SKIES, 'sky');
  return {
    name,
    sampler: await toSampler(name),
    set: Object.keys(settings).length > 0 ? { settings, env } : undefined,
  };
}

async function compare(input: string, options: CompareOptions): Promise<void> {
  const { out, size, seed, expect, setA, setB } = options;
  const reference = options.reference && toPagePath(options.reference);
  if (reference && out === undefined)
    throw new InputError('--reference is for the report, so it needs --out.');
  if (expect && options.spp < MIN_REPLICATES)
    throw new InputError(`--expect needs a verdict, which takes --spp ${MIN_REPLICATES} or more.`);
  const request = await toPictureRequest(input, options);
  const [a, b] = [await sideOf(options.a, options, setA), await sideOf(options.b, options, setB)];
  if (out !== undefined) await checkOutputFolder(out);

  await withHeadless(options.backend, async (headless) => {
    const report = out === undefined ? undefined : { reference };
    const pair = { a: a.sampler, b: b.sampler, set: { a: a.set, b: b.set }, skipsTiming: !options.time };
    const result = await headless.run('compare', { ...request, ...pair, report }, { progress: 'Comparing' });
    const { files, verdict, names, timer, ...rest } = result;
    const lines = [
      describeVerdict(verdict, ...names),
      ...(options.time
        ? [describeRatio(rest.time, ...names), `Timed by the ${TIMER_NAMES[timer]} on ${rest.device}`]
        : [`Traced on ${rest.device}`]),
    ];
    if (out !== undefined) {
      const contents = Object.entries(files).map(([name, upload]) => [name, headless.take(upload)]);
      await writeOutputFiles(out, Object.fromEntries(contents), headless.inputs);
      lines.push(`Wrote ${join(out, 'report.html')} and its files`);
    }
    if (expect && verdict.sameImage !== (expect === 'same')) {
      lines.push(`That is not what --expect ${expect} asks for.`);
      process.exitCode = EXIT_VERDICT;
    }
    const { samples, ...findings } = verdict;
    const setting = { a: a.name, b: b.name, setA, setB, ...size, spp: samples, seed, out, expect };
    const warnings = [...unusedFlagWarnings(options), ...rest.warnings];
    const printed = { ...setting, ...findings, ...rest, ...(options.time && { timer }), warnings };
    printResult(printed, lines.join('\n'), options.json);
  });
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('test whether two samplers or settings give the same image, and time one against the other')
    .option('-o, --out <folder>', 'write an HTML report, the images and the error curves there')
    .option('--reference <file>', "an EXR or PFM to measure error against, in place of Caplight's own");
  for (const side of SIDES) {
    const name = side.toUpperCase();
    addFlag(command, side, {
      ...OPTIONS.sampler,
      help: `sampler ${name}`,
      default: COMPARISON_DEFAULTS[side],
    });
    command.option(
      `--set-${side} <key=value>`,
      `an option for ${name} alone, such as bounces=2; repeat it for more`,
      parseSetting,
    );
  }
  command
    .addOption(
      new Flag('--expect <verdict>', 'exit with status 1 on the other verdict').choices([
        'same',
        'different',
      ]),
    )
    .option('--no-time', 'skip the timing');
  addFlag(command, 'seed', OPTIONS.seed);
  addPictureFlags(command, COMPARISON_DEFAULTS).action(compare);
}
