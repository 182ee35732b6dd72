import type { Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import { extensionOf } from '../../loaders/files.ts';
import { IMAGE_FORMATS } from '../../loaders/image-formats.ts';
import { expectExtension } from '../../loaders/read-as.ts';
import { checkInputFile, checkOutputFile, toPagePath } from '../files.ts';
import { withHeadless } from '../headless.ts';
import { addDeviceFlags, addFlag, type DeviceFlags } from '../options.ts';
import { EXIT_VERDICT, printResult } from '../output.ts';
import type { JobResult } from '../page/jobs.ts';
import { writeOutputFile } from '../write-files.ts';

function describe({ relMse, flip, exposures }: Omit<JobResult<'diff'>, 'map'>): string {
  const form = exposures
    ? `HDR, ${exposures.count} exposures from ${exposures.first.toFixed(2)} to ${exposures.last.toFixed(2)} stops`
    : 'LDR';
  return `relative MSE ${Number(relMse.toPrecision(4))}, mean FLIP ${flip.toFixed(4)} (${form})`;
}

async function diff(
  image: string,
  reference: string,
  options: DeviceFlags & { out?: string; maxFlip?: number },
): Promise<void> {
  const { out, maxFlip } = options;
  const inputs = [image, reference].map((path) => ({ file: toPagePath(path) }));
  for (const { file } of inputs) {
    await checkInputFile(file);
    expectExtension(file, Object.keys(IMAGE_FORMATS));
  }
  if (out !== undefined) {
    await checkOutputFile(out, inputs);
    if (extensionOf(toPagePath(out)) !== 'png') throw new InputError(`${out}: the name must end in .png.`);
  }

  await withHeadless(options.backend, async (headless) => {
    const request = { image: inputs[0].file, reference: inputs[1].file, withMap: out !== undefined };
    const { map, ...result } = await headless.run('diff', request, { progress: 'Measuring' });
    const lines = [`${image} against ${reference}: ${describe(result)}`];
    if (out && map) {
      await writeOutputFile(out, headless.take(map));
      lines.push(`Wrote ${out}: FLIP from 0 (black) to 1 (pale yellow)`);
    }
    if (maxFlip !== undefined && result.flip > maxFlip) {
      lines.push(`That is above --max-flip ${maxFlip}.`);
      process.exitCode = EXIT_VERDICT;
    }
    printResult({ image, reference, out, maxFlip, ...result }, lines.join('\n'), options.json);
  });
}

export function addDiffCommand(program: Command): void {
  const command = program
    .command('diff')
    .description('measure one image file against another, by relative MSE and FLIP')
    .argument('<image>', `one of .${Object.keys(IMAGE_FORMATS).join(', .')}`)
    .argument('<reference>', 'the same, of the same size')
    .option('-o, --out <file>', "a .png of each pixel's FLIP");
  addFlag(command, 'maxFlip', {
    scope: 'job',
    type: 'number',
    min: 0,
    max: 1,
    help: 'exit with status 1 above this mean FLIP',
  });
  addDeviceFlags(command).action(diff);
}
