import { join } from 'node:path';
import type { Command } from 'commander';
import { OPTIONS } from '../../scene/options.ts';
import { checkOutputFolder } from '../files.ts';
import { withHeadless } from '../headless.ts';
import { addFlag, addDeviceFlags, type DeviceFlags, SAMPLER_CHOICES, toSampler } from '../options.ts';
import { printResult, withProgress } from '../output.ts';
import { writeOutputFiles } from '../write-files.ts';

const EXIT_SAMPLER_FAILED = 1;
const FIGURE = 'worst-case.png';
const TABLE = 'cases.csv';

interface CheckOptions extends DeviceFlags {
  seed: number;
  out?: string;
}

async function check(argument: string, { seed, out, backend, json }: CheckOptions): Promise<void> {
  const sampler = await toSampler(argument);
  if (out !== undefined) await checkOutputFolder(out);

  await withHeadless(backend, async (headless) => {
    const { lines, files, findings } = await withProgress('Checking', (onProgress) =>
      headless.run('check', { sampler, seed, withFiles: out !== undefined }, onProgress),
    );
    if (out !== undefined && files) {
      const contents = { [FIGURE]: headless.take(files.figure), [TABLE]: headless.take(files.table) };
      await writeOutputFiles(out, contents, [argument]);
      lines.push(`Wrote ${join(out, FIGURE)} and ${join(out, TABLE)}`);
    }
    printResult({ sampler: argument, seed, out, ...findings }, lines.join('\n'), json);
    if (!findings.passed) process.exitCode = EXIT_SAMPLER_FAILED;
  });
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('test whether a sampler draws the density that it should; exit status 1 if not')
    .argument('<sampler>', SAMPLER_CHOICES)
    .option('-o, --out <folder>', 'write a PNG of the worst case and a CSV of all cases there');
  addFlag(command, 'seed', OPTIONS.seed);
  addDeviceFlags(command).action(check);
}
