import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, onTestFinished, test } from 'vitest';
import { WRONG_SAMPLERS } from '../fixtures/samplers/index.js';
import { openPage } from '../support/browser.js';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';

const cwd = temporaryFolder({
  'faint.glsl': WRONG_SAMPLERS['some-from-short-cap'].glsl,
  'typo.glsl': 'vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {\n  return w;\n}\n',
});

test('caplight check fails a faint fault with status 1, and writes its files', async () => {
  const { status, stdout } = await runCli(['check', 'faint.glsl', '--json', '--out', 'out'], { cwd });
  const result = JSON.parse(stdout);
  expect({ status, ...result }).toMatchObject({ status: 1, passed: false, fault: 'density' });
  const rows = readFileSync(join(cwd, 'out/cases.csv'), 'utf8').trim().split('\r\n');
  expect(rows).toHaveLength(1 + result.cases);
  expect(rows).toContain(Object.values(result.worst).join(','));
  expect(decode(readFileSync(join(cwd, 'out/worst-case.png'))).width).toBeGreaterThan(1000);
});

test.each([
  ['typo.glsl', /typo\.glsl:2: .*'w'/],
  ['lost.glsl', /lost\.glsl: no such file/],
])('caplight check refuses %s with status 2', async (file, message) => {
  const { status, stdout, stderr } = await runCli(['check', file, '--json'], { cwd });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
});

test('the Check view passes caps, shows the worst case, and starts again for another sampler', async () => {
  const { page, errors, close } = await openPage('/', { viewport: { width: 1280, height: 800 } });
  onTestFinished(close);
  const heading = page.locator('.check-detail h3');
  await page.locator('#views').getByText('Check').click();
  await heading.filter({ hasText: 'Worst case' }).waitFor();
  expect(await page.locator('.check-verdict').innerText()).toMatch(/^Spherical caps passes: .*corrected p/);
  expect(await page.locator('.check-maps .legend').count()).toBe(3);

  await page.getByRole('button', { name: 'α 0.5, incidence 45°, azimuth 0°' }).click();
  await page.keyboard.press('ArrowLeft');
  await heading.filter({ hasText: 'α 0.5, incidence 45°, azimuth 90°' }).waitFor();

  await page.locator('#panel').getByLabel('Sampler', { exact: true }).selectOption({ label: 'Bounded caps' });
  await page.getByText('For refraction').waitFor();
  expect(errors).toEqual([]);
});
