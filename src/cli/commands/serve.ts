import type { Command } from 'commander';
import { InputError, messageOf } from '../../core/errors.ts';
import { addFlag, addJsonFlag } from '../options.ts';
import { printResult } from '../output.ts';
import { listen, siteHandler, type LoopbackServer } from '../server.ts';

const DEFAULT_PORT = 5180;

interface ServeOptions {
  port?: number;
  open?: boolean;
  json?: boolean;
}

async function listenOn(port: number | undefined): Promise<LoopbackServer> {
  const site = siteHandler();
  try {
    return await listen(site, port ?? DEFAULT_PORT);
  } catch (error) {
    if (port === undefined) return listen(site, 0);
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new InputError(`--port ${port}: ${inUse ? 'the port is in use' : messageOf(error)}.`);
  }
}

async function openInBrowser(url: string): Promise<void> {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env;
  // With no desktop, xdg-open would fall back to a text browser.
  if (process.platform === 'linux' && !(DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME)) return;
  const { default: open } = await import('open');
  await open(url).catch((error) => console.error(`warning: could not open a browser: ${messageOf(error)}`));
}

async function serve({ port, open, json }: ServeOptions): Promise<void> {
  const url = `${(await listenOn(port)).origin}/`;
  printResult({ url }, `Caplight is at ${url} (Ctrl+C stops it)`, json);
  if (open) await openInBrowser(url);
}

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('serve the page and print its address (the default)')
    .option('--open', 'open the page in the default browser');
  const help = `0 is any free port (default: ${DEFAULT_PORT} if it is free)`;
  addFlag(command, 'port', { scope: 'job', type: 'integer', min: 0, max: 65535, help });
  addJsonFlag(command).action(serve);
}
