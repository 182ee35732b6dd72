import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { decode } from 'fast-png';
import { expect, onTestFinished, test } from 'vitest';
import { PICTURES, REPORTS, STATUSES } from '../released/command-lines.js';
import RECORDED from '../released/reports.json';
import {
  keysOf,
  MOST_CHANGED,
  releasedPath,
  shareChanged,
  shareOfPngChanged,
  storedPicture,
  wordsOf,
} from '../released/support.js';
import { runCli, startCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';
import { decodePfm } from '../support/pfm.js';

const folder = temporaryFolder();

async function run(line) {
  const out = mkdtempSync(join(folder, 'out-'));
  return { out, ...(await runCli(wordsOf(line, out), { cwd: releasedPath('files') })) };
}

async function shareChangedBy(line, name) {
  const { status, stderr, out } = await run(`${line} --size 24x16 --spp 4 --out OUT/a.pfm`);
  expect(status, stderr).toBe(0);
  return shareChanged(decodePfm(readFileSync(join(out, 'a.pfm'))), storedPicture(name));
}

test.each(Object.entries(PICTURES))('draws the released picture "%s"', async (name, line) => {
  expect(await shareChangedBy(line, name)).toBeLessThan(MOST_CHANGED);
});

test('the comparison of pictures allows another device, and notices one bounce less', async () => {
  expect(await shareChangedBy(`${PICTURES.shapes} --backend swiftshader`, 'shapes')).toBeLessThan(
    MOST_CHANGED,
  );
  expect(await shareChangedBy(`${PICTURES.shapes} --bounces 4`, 'shapes')).toBeGreaterThan(MOST_CHANGED);
});

test.each(Object.entries(REPORTS))('gives the released report "%s"', async (name, line) => {
  const { status, stdout, stderr, out } = await run(line);
  const recorded = RECORDED[name];
  expect(status, stderr).toBe(recorded.status);
  const report = JSON.parse(stdout);
  expect(report).toMatchObject(recorded.values);
  expect(keysOf(report)).toEqual(expect.arrayContaining(recorded.keys));
  expect(readdirSync(out)).toEqual(expect.arrayContaining(recorded.files));
  if (recorded.files.includes('look.png'))
    expect(shareOfPngChanged(decode(readFileSync(join(out, 'look.png'))))).toBeLessThan(MOST_CHANGED);
});

test.each(STATUSES)('caplight %s ends with status %i', async (line, status) => {
  expect((await run(line)).status).toBe(status);
});

test.each(['--port 0 --json', 'serve --port 0 --json'])('caplight %s serves the page', async (line) => {
  const server = startCli(wordsOf(line));
  onTestFinished(() => void server.kill());
  const [printed] = await once(createInterface(server.stdout), 'line');
  const response = await fetch(JSON.parse(printed).url);
  expect(await response.text()).toContain('<title>Caplight');
});
