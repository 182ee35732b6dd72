import type { Command } from 'commander';
import { EXPERIMENT_NAMES, EXPERIMENTS, type ExperimentName } from '../../lab/bench/catalog.ts';
import { CHART_NAME, csvName, csvOf } from '../../lab/bench/csv.ts';
import { describeTimer, findingOf, frameShare, type Finding } from '../../lab/bench/findings.ts';
import { BUILT_IN_SCENES, DEFAULT_SCENE } from '../../scene/catalog.ts';
import { checkOutputFolder, resolveSource } from '../files.ts';
import { withHeadless } from '../headless.ts';
import { addDeviceFlags, parseNames, toSampler, type DeviceFlags } from '../options.ts';
import { printResult } from '../output.ts';
import { writeOutputFiles } from '../write-files.ts';

interface BenchOptions extends DeviceFlags {
  only?: ExperimentName[];
  quick?: boolean;
  sampler?: string[];
  out?: string;
}

function parseExperiments(text: string, earlier: ExperimentName[] = []): ExperimentName[] {
  return [...earlier, ...parseNames(text, EXPERIMENT_NAMES)];
}

function formatFinding(title: string, { verdicts, table, note }: Finding): string {
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const rows = table.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join('   '));
  const body = [...verdicts, '', ...rows, '', note];
  return [title, ...body.map((line) => `  ${line}`.trimEnd())].join('\n');
}

async function bench(inputs: string[], options: BenchOptions): Promise<void> {
  const { only, quick, out, backend, json } = options;
  const named = await Promise.all([...new Set(options.sampler)].map(toSampler));
  const samplers = named.filter((sampler) => typeof sampler !== 'string');
  const [scene, ...others] = await Promise.all(
    inputs.map(async (own) => ({ input: await resolveSource(own, BUILT_IN_SCENES, 'scene') })),
  );
  if (out !== undefined) await checkOutputFolder(out);

  await withHeadless(backend, async (headless) => {
    const progress = 'Benchmarking';
    const report = await headless.run('bench', { scene, only, quick, samplers }, { progress });
    const names = EXPERIMENT_NAMES.filter((name) => report[name]);
    const shares = report.share ? [report.share] : [];
    for (const other of report.share ? others : []) {
      const request = { scene: other, only: ['share' as const], quick };
      shares.push((await headless.run('bench', request, { progress })).share!);
    }
    const findingFor = (name: ExperimentName) =>
      name === 'share' ? frameShare(...shares) : findingOf(name, report[name]!);
    const parts = names.map((name) => formatFinding(EXPERIMENTS[name].label, findingFor(name)));
    parts.push(describeTimer(report.timer, report.device));
    if (out !== undefined) {
      const files = Object.fromEntries([
        ...names.map((name) => [csvName(name), csvOf(name, report[name]!)]),
        ...shares.slice(1).map((own, at) => [`bench-share-${at + 2}.csv`, csvOf('share', own)]),
        [CHART_NAME, headless.take(await headless.run('chart', report))],
      ]);
      await writeOutputFiles(out, files);
      parts.push(`Wrote ${Object.keys(files).join(', ')} to ${out}`);
    }
    printResult({ ...report, ...(shares.length > 1 && { shares }), out }, parts.join('\n\n'), json);
  });
}

export function addBenchCommand(program: Command): void {
  const command = program
    .command('bench')
    .description("run the paper's experiments on this device")
    .argument('[input...]', 'the scenes or models whose frames are profiled', [DEFAULT_SCENE])
    .option('--only <names>', `the experiments to run, of ${EXPERIMENT_NAMES.join(',')}`, parseExperiments)
    .option(
      '--sampler <file>',
      'a sampler of your own to rank with the others; repeat it for more',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .option('--quick', 'fewer and shorter runs, which give wider intervals')
    .option('-o, --out <folder>', 'write each result there as CSV, and a chart for a slide');
  addDeviceFlags(command).action(bench);
}
