import type { Command } from 'commander';
import { withHeadless } from '../headless.ts';
import { addDeviceFlags, type DeviceFlags } from '../options.ts';
import { EXIT_VERDICT, printResult, withProgress } from '../output.ts';

async function device({ backend, json }: DeviceFlags): Promise<void> {
  const report = await withHeadless(backend, (headless) =>
    withProgress('Testing', (onProgress) => headless.run('device', null, onProgress)),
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
