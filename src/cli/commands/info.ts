import type { Command } from 'commander';
import { BUILT_IN_SCENES } from '../../scene/catalog.ts';
import { resolveSource } from '../files.ts';
import { withHeadless } from '../headless.ts';
import { addDeviceFlags, type DeviceFlags } from '../options.ts';
import { printable, printResult } from '../output.ts';
import type { JobResult } from '../page/jobs.ts';

function describe(facts: JobResult<'info'>): string {
  if ('mean' in facts) {
    const mean = facts.mean.map((value) => value.toPrecision(5)).join(', ');
    return `${facts.width}x${facts.height} pixels, mean RGB ${mean}`;
  }
  const counts = Object.entries(facts)
    .filter(([what, count]) => what === 'triangles' || (typeof count === 'number' && count > 0))
    .map(([what, count]) => `${count.toLocaleString('en')} ${count === 1 ? what.slice(0, -1) : what}`)
    .join(', ');
  const listed = (heading: string, names: string[]) =>
    names.length > 0 ? `\n${heading}: ${names.map((name) => `"${printable(name)}"`).join(', ')}` : '';
  return (
    counts + listed('Variants', facts.variants) + listed('It is shown at rest. Animations', facts.animations)
  );
}

async function info(file: string, options: DeviceFlags): Promise<void> {
  const input = await resolveSource(file, BUILT_IN_SCENES, 'scene');
  const facts = await withHeadless(options.backend, (headless) => headless.run('info', input));
  printResult({ file, ...facts }, `${file}: ${describe(facts)}`, options.json);
}

export function addInfoCommand(program: Command): void {
  const command = program
    .command('info')
    .description('load a file as the page would, and say what it holds')
    .argument('<file>', 'a scene file, a model, a zip, an image, or a built-in scene');
  addDeviceFlags(command).action(info);
}
