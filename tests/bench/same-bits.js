// Renders with this checkout and another, and says which pictures are bit for bit the same.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';

const USAGE = `Usage: node tests/bench/same-bits.js [--all] OTHER_CHECKOUT [FILE…]
Each built-in scene and FILE takes one set of flags, in turn. With --all, each takes every set.`;
const HERE = fileURLToPath(new URL('../..', import.meta.url));
const FLAG_SETS = [
  ['pfm', '--bounces 8'],
  ['pfm', '--bounces 3 --sampler heitz --seed 7 --sequence hash'],
  ['pfm', '--bounces 5 --sampler bounded --material conductor --env sunset'],
  ['pfm', '--bounces 6 --sampler ndf --material dielectric'],
  ['png', '--bounces 2 --exposure 1.5 --tone-map agx'],
];

const launcherOf = (checkout) => join(checkout, 'bin/caplight.js');
const { values, positionals } = parseArgs({ options: { all: { type: 'boolean' } }, allowPositionals: true });
const [other, ...files] = positionals;
if (!other || !existsSync(launcherOf(other))) {
  console.error(other ? `${other}: not a checkout of Caplight.` : USAGE);
  process.exit(2);
}

const folder = await mkdtemp(join(tmpdir(), 'caplight-same-bits-'));

async function verdictOn(input, format, flags) {
  const renders = await Promise.allSettled(
    [HERE, other].map(async (checkout, side) => {
      const out = join(folder, `${side}.${format}`);
      const args = ['render', input, '--out', out, '--size', '48x32', '--spp', '4', ...flags.split(' ')];
      await promisify(execFile)(process.execPath, [launcherOf(checkout), ...args]);
      return readFile(out);
    }),
  );
  const failures = renders.filter(({ status }) => status === 'rejected');
  for (const { reason } of failures) console.error(reason.message);
  if (failures.length > 0) return 'FAILED';
  return renders[0].value.equals(renders[1].value) ? 'same' : 'DIFFERENT';
}

const builtIn = (await readdir(join(HERE, 'scenes'))).map((file) => basename(file, '.json'));
for (const [index, input] of [...builtIn, ...files].entries()) {
  for (const [format, flags] of values.all ? FLAG_SETS : [FLAG_SETS[index % FLAG_SETS.length]]) {
    const verdict = await verdictOn(input, format, flags);
    console.log(`${verdict.padEnd(9)} ${input} ${flags} (${format})`);
    if (verdict !== 'same') process.exitCode = 1;
  }
}
await rm(folder, { recursive: true });
