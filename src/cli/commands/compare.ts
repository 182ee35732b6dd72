import { join } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { describeVerdict } from '../../lab/compare/same-image.ts';
import { describeRatio } from '../../lab/paired-timing.ts';
import type { Look } from '../../render/look.ts';
import { samplerLabel } from '../../core/samplers.ts';
import type { Backend } from '../browser/backends.ts';
import { checkOutputFolder, toPagePath, writeOutputFiles } from '../files.ts';
import { withHeadless } from '../headless.ts';
import {
  addLookOptions,
  addSceneOptions,
  backendOption,
  jsonOption,
  samplerOption,
  toSampler,
  toSceneRequest,
  type SceneOptions,
} from '../options.ts';
import { printResult, withProgress } from '../output.ts';

interface CompareOptions extends SceneOptions, Look {
  a: string;
  b: string;
  out?: string;
  reference?: string;
  backend: Backend;
  json?: boolean;
}

async function compare(input: string, options: CompareOptions): Promise<void> {
  const { out, size, spp, seed, exposure, toneMap } = options;
  const reference = options.reference && toPagePath(options.reference);
  if (reference && out === undefined)
    throw new InputError('--reference is for the report, so it needs --out.');
  const scene = await toSceneRequest(input, options);
  const [a, b] = [await toSampler(options.a), await toSampler(options.b)];
  if (out !== undefined) await checkOutputFolder(out);

  await withHeadless(options.backend, async (headless) => {
    const wanted = out === undefined ? undefined : { look: { exposure, toneMap }, reference };
    const { files, verdict, ...rest } = await withProgress('Comparing', (onProgress) =>
      headless.run('compare', { scene, ...size, spp, seed, a, b, files: wanted }, onProgress),
    );
    const [labelA, labelB] = [a, b].map(samplerLabel);
    const lines = [
      describeVerdict(verdict, labelA, labelB),
      describeRatio(rest.time, labelA, labelB),
      `Timed by ${rest.timer === 'gpu' ? 'the GPU timer' : 'the wall clock'} on ${rest.device}`,
    ];
    if (out !== undefined) {
      const contents = Object.entries(files).map(([name, upload]) => [name, headless.take(upload)]);
      await writeOutputFiles(out, Object.fromEntries(contents), headless.inputs);
      lines.push(`Wrote ${join(out, 'report.html')} and its files`);
    }
    const { samples, ...findings } = verdict;
    const result = { a: options.a, b: options.b, ...size, spp: samples, seed, out, ...findings, ...rest };
    printResult(result, lines.join('\n'), options.json);
  });
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('test whether two samplers give the same image, and time one against the other')
    .addOption(samplerOption('--a <sampler>', 'sampler A', 'heitz'))
    .addOption(samplerOption('--b <sampler>', 'sampler B', 'caps'))
    .option('-o, --out <folder>', 'write an HTML report, the images and the error curves there')
    .option('--reference <file>', "an EXR or PFM to measure error against, in place of Caplight's own");
  addLookOptions(addSceneOptions(command, { size: '384x256', spp: 64 }))
    .addOption(backendOption())
    .addOption(jsonOption())
    .action(compare);
}
