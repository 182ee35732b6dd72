import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const LAUNCHER = fileURLToPath(new URL('../../bin/caplight.js', import.meta.url));

export function startCli(args, { cwd, env } = {}) {
  return spawn(process.execPath, [LAUNCHER, ...args], { cwd, env: { ...process.env, ...env } });
}

/** Runs `caplight` to its end. */
export async function runCli(args, options) {
  const child = startCli(args, options);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status, stdout, stderr };
}
