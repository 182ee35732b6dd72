import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { describeVerdict } from '../../lab/compare/same-image.ts';
import { describeRatio, TIMER_NAMES } from '../../lab/paired-timing.ts';
import { samplerLabel } from '../../core/samplers.ts';
import { COMPARISON_DEFAULTS, OPTIONS } from '../../scene/options.ts';
import { checkOutputFolder, toPagePath } from '../files.ts';
import { withHeadless } from '../headless.ts';
import { addFlag, addPictureFlags, toPictureRequest, toSampler, type PictureFlags } from '../options.ts';
import { printResult, withProgress } from '../output.ts';
import { writeOutputFiles } from '../write-files.ts';

interface CompareOptions extends PictureFlags {
  a: string;
  b: string;
  out?: string;
  reference?: string;
}

/** The lab measures the samples as they are, under the real sky. */
function unusedFlagWarnings({ denoise, background = 'sky', ground = 'none' }: CompareOptions): string[] {
  return [
    denoise && '--denoise is not used: the lab compares the samples unfiltered.',
    background !== 'sky' && '--background is not used: the lab always shows the sky.',
    ground !== 'none' && '--ground is not used: the lab draws no unseen ground.',
  ].filter((warning) => warning !== false);
}

async function compare(input: string, options: CompareOptions): Promise<void> {
  const { out, size, seed } = options;
  const reference = options.reference && toPagePath(options.reference);
  if (reference && out === undefined)
    throw new InputError('--reference is for the report, so it needs --out.');
  const request = await toPictureRequest(input, options);
  const [a, b] = [await toSampler(options.a), await toSampler(options.b)];
  if (out !== undefined) await checkOutputFolder(out);

  await withHeadless(options.backend, async (headless) => {
    const report = out === undefined ? undefined : { reference };
    const { files, verdict, ...rest } = await withProgress('Comparing', (onProgress) =>
      headless.run('compare', { ...request, a, b, report }, onProgress),
    );
    const [labelA, labelB] = [a, b].map(samplerLabel);
    const lines = [
      describeVerdict(verdict, labelA, labelB),
      describeRatio(rest.time, labelA, labelB),
      `Timed by the ${TIMER_NAMES[rest.timer]} on ${rest.device}`,
    ];
    if (out !== undefined) {
      const contents = Object.entries(files).map(([name, upload]) => [name, headless.take(upload)]);
      await writeOutputFiles(out, Object.fromEntries(contents), headless.inputs);
      lines.push(`Wrote ${join(out, 'report.html')} and its files`);
    }
    const { samples, ...findings } = verdict;
    const result = { a: options.a, b: options.b, ...size, spp: samples, seed, out, ...findings, ...rest };
    const warnings = [...unusedFlagWarnings(options), ...rest.warnings];
    printResult({ ...result, warnings }, lines.join('\n'), options.json);
  });
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('test whether two samplers give the same image, and time one against the other')
    .option('-o, --out <folder>', 'write an HTML report, the images and the error curves there')
    .option('--reference <file>', "an EXR or PFM to measure error against, in place of Caplight's own");
  for (const side of ['a', 'b'] as const) {
    const help = `sampler ${side.toUpperCase()}`;
    addFlag(command, side, { ...OPTIONS.sampler, help, default: COMPARISON_DEFAULTS[side] });
  }
  addFlag(command, 'seed', OPTIONS.seed);
  addPictureFlags(command, COMPARISON_DEFAULTS).action(compare);
}
