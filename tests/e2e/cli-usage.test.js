import { once } from 'node:events';
import { expect, test } from 'vitest';
import { SAMPLERS } from '../../src/core/samplers.ts';
import { BUILT_IN_SCENES } from '../../src/scene/catalog.ts';
import { runCli, startCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';

const cwd = temporaryFolder({ 'sky.pfm': '', 'models/a.ply': '' });
// Looking for a browser would now give an error of its own, so these all pass without one.
const run = (line) => runCli(line.split(' '), { cwd, env: { CAPLIGHT_BROWSER: 'no-such-browser' } });

test('--help lists the commands, and every sampler and scene', async () => {
  expect(await run('--help')).toMatchObject({ status: 0, stdout: expect.stringMatching(/serve[^]*render/) });
  const { status, stdout } = await run('render --help');
  expect(status).toBe(0);
  for (const name of Object.keys({ ...SAMPLERS, ...BUILT_IN_SCENES })) expect(stdout).toContain(name);
});

test.each([
  ['stdout', 'render --help', 0],
  ['stderr', 'rendr', 2],
])('a reader that closes %s early does not change the exit status', async (stream, line, status) => {
  const child = startCli(line.split(' '));
  child[stream].destroy();
  expect((await once(child, 'close'))[0]).toBe(status);
});

test.each([
  ['rendr furnace', /unknown command 'rendr'[^]*render/],
  ['--port 70000', /--port.*0 to 65535/],
  ['render furnace', /--out/],
  ['render furnace --out a.gif', /a\.gif: .*\.png, \.exr, \.pfm/],
  ['render furnace --out nowhere/a.png', /nowhere\/a\.png: there is no folder/],
  ['render furnace --out sky.pfm --env ./sky.pfm', /sky\.pfm: .*overwritten/],
  ['render missing.json --out a.png', /missing\.json: no such file/],
  ['render models --out a.png', /models: .*folder/],
  ['render constructor --out a.png', /constructor: no such file or built-in scene.*furnace/],
  ['render furnace --out a.png --env missing.hdr', /missing\.hdr: no such file/],
  ['render furnace --out a.png --spp 0', /--spp.*whole number/],
  ['render furnace --out a.png --bounces 1.5', /--bounces.*whole number/],
  ['render furnace --out a.png --size 96', /--size.*1920x1080/],
  ['render furnace --out a.png --exposure bright', /--exposure.*number/],
  ['render furnace --out a.png --sampler hietz', /hietz.*heitz, caps/],
  ['render furnace --out a.png --material wood', /wood.*conductor, dielectric/],
])('caplight %s exits with 2', async (line, message) => {
  const { status, stdout, stderr } = await run(line);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
});

test('caplight serves the built page on loopback', async ({ onTestFinished }) => {
  const server = startCli(['--port', '0'], { cwd });
  onTestFinished(() => server.kill());
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(server.stdout, 'data'));

  const html = await (await fetch(url)).text();
  const script = await fetch(new URL(/<script[^>]* src="(\.\/[^"]+)"/.exec(html)[1], url));
  expect(script.headers.get('content-type')).toContain('javascript');
  expect((await fetch(`${url}package.json`)).status).toBe(404);
  expect(await run(`--port ${port}`)).toMatchObject({ status: 2, stderr: expect.stringContaining('in use') });
});
