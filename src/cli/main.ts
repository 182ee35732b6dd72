import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { addBenchCommand } from './commands/bench.ts';
import { addCheckCommand } from './commands/check.ts';
import { addCompareCommand } from './commands/compare.ts';
import { addDeviceCommand } from './commands/device.ts';
import { addDiffCommand } from './commands/diff.ts';
import { addInfoCommand } from './commands/info.ts';
import { addRenderCommand } from './commands/render.ts';
import { addServeCommand } from './commands/serve.ts';
import { EXIT_BAD_INPUT, exitStatusOf, printError } from './output.ts';
import { clearUpOnExit } from './temporary.ts';

const COMMANDS = [
  addServeCommand,
  addRenderCommand,
  addCompareCommand,
  addDiffCommand,
  addBenchCommand,
  addCheckCommand,
  addInfoCommand,
  addDeviceCommand,
];

const EXAMPLES = `
Examples:
  caplight --open
  caplight render scene.json --out scene.exr --size 1920x1080 --spp 1024
  caplight render model.ply --out glass.png --material dielectric --env sky.hdr
  caplight render *.glb --studio --view front,back --variant all --out 'shots/{name}-{variant}-{view}.jpg'
  caplight info model.glb`;

/** Commander's own default command would swallow a misspelt one as an argument. */
export function withDefaultCommand(args: string[]): string[] {
  const [first] = args;
  const namesNoCommand =
    first === undefined || (first.startsWith('-') && !/^(-h|--help|-V|--version)$/.test(first));
  return namesNoCommand ? ['serve', ...args] : args;
}

function report(error: unknown): number {
  // Commander has already printed its message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  printError(error);
  return exitStatusOf(error);
}

export function createProgram(): Command {
  const program = new Command('caplight')
    .description(description)
    .version(version)
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}

export async function main(args: string[]): Promise<void> {
  clearUpOnExit();
  // A reader such as `head` may stop listening, which is no fault of the command's.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }
  try {
    await createProgram().parseAsync(withDefaultCommand(args), { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}
