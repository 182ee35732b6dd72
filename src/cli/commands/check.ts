import { join } from 'node:path';
import { Option as Flag, type Command } from 'commander';
import { RESULTS, ROLES, type Adaptation, type Role } from '../../sampler/custom-source.ts';
import { OPTIONS } from '../../scene/options.ts';
import { checkOutputFolder } from '../files.ts';
import { withHeadless } from '../headless.ts';
import {
  addFlag,
  addDeviceFlags,
  type DeviceFlags,
  parseNames,
  SAMPLER_CHOICES,
  toSampler,
} from '../options.ts';
import { EXIT_VERDICT, printResult } from '../output.ts';
import { writeOutputFiles } from '../write-files.ts';

const FIGURE = 'worst-case.png';
const TABLE = 'cases.csv';

interface CheckOptions extends DeviceFlags, Partial<Omit<Adaptation, 'name'>> {
  function?: string;
  seed: number;
  out?: string;
}

const parseRoles = (text: string) => parseNames(text, Object.keys(ROLES) as Role[]);

async function check(argument: string, options: CheckOptions): Promise<void> {
  const { seed, out, backend, json, function: name, roles, gives } = options;
  const adaptation = (name ?? roles ?? gives) === undefined ? undefined : { name, roles, gives };
  const sampler = await toSampler(argument);
  if (out !== undefined) await checkOutputFolder(out);

  await withHeadless(backend, async (headless) => {
    const request = { sampler, seed, adaptation, withFiles: out !== undefined };
    const { lines, files, findings } = await headless.run('check', request, { progress: 'Checking' });
    if (out !== undefined && files) {
      const contents = { [FIGURE]: headless.take(files.figure), [TABLE]: headless.take(files.table) };
      await writeOutputFiles(out, contents, [argument]);
      lines.push(`Wrote ${join(out, FIGURE)} and ${join(out, TABLE)}`);
    }
    printResult({ sampler: argument, seed, out, ...findings }, lines.join('\n'), json);
    if (!findings.passed) process.exitCode = EXIT_VERDICT;
  });
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('test a sampler, and the rest of its lobe; exit status 1 if any of it is wrong')
    .argument('<sampler>', SAMPLER_CHOICES)
    .option('-o, --out <folder>', 'write a PNG of the worst case and a CSV of all cases there')
    .option('--function <name>', 'test this function of the file, through an adapter that is printed')
    .option('--roles <list>', `what each of its parameters is: ${Object.keys(ROLES).join(', ')}`, parseRoles)
    .addOption(new Flag('--gives <name>', 'the direction that it gives').choices(Object.keys(RESULTS)));
  addFlag(command, 'seed', OPTIONS.seed);
  addDeviceFlags(command).action(check);
}
