import type { Command } from 'commander';
import { withHeadless } from '../headless.ts';
import { addDeviceFlags, type DeviceFlags } from '../options.ts';
import { EXIT_VERDICT, printResult } from '../output.ts';

async function device({ backend, json }: DeviceFlags): Promise<void> {
  const report = await withHeadless(backend, (headless) =>
    headless.run('device', null, { progress: 'Testing' }),
  );
  printResult(report, report.text, json);
  if (!report.passed) process.exitCode = EXIT_VERDICT;
}

export function addDeviceCommand(program: Command): void {
  const command = program
    .command('device')
    .description('test this device, and print a report for a bug report; exit status 1 if it fails');
  addDeviceFlags(command).action(device);
}
