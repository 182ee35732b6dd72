import { afterEach, expect, test } from 'vitest';
import { cheapLink, openApp } from '../support/app.js';
import { openPage } from '../support/browser.js';
import { runCli } from '../support/cli.js';

let app;
afterEach(async () => {
  expect(app?.errors ?? []).toEqual([]);
  await app?.close();
  app = undefined;
});

/** A script that plays a faulty driver, by changing every shader on its way to the compiler. */
const driverThatTurns = (right, wrong) => `
  const gl = WebGL2RenderingContext.prototype, { shaderSource } = gl;
  gl.shaderSource = function (shader, text) {
    shaderSource.call(this, shader, text.replace(${JSON.stringify(right)}, ${JSON.stringify(wrong)}));
  };`;

const HALF_FLOATS = driverThatTurns('Hit(found.x,', 'Hit(unpackHalf2x16(packHalf2x16(found.xx)).x,');

async function reportOfPage() {
  await app.button('Controls and shortcuts').click();
  await app.button('Test this device').click();
  return app.page.locator('dialog pre').innerText({ timeout: 150_000 });
}

test('the command passes this device, with every answer well within its tolerance', async () => {
  const { status, stdout } = await runCli(['device', '--json']);
  const { passed, answers, device, text } = JSON.parse(stdout);
  expect([status, passed, answers.length]).toEqual([0, true, 6]);
  for (const { found, expected } of answers) expect(Math.abs(found / expected - 1)).toBeLessThan(0.005);
  expect(text).toContain(`Device: ${device}`);
  expect(text).toMatch(/times as long/);
});

test('struct members of 16 bits are named at start-up, and fail the test', async () => {
  app = await openApp({}, { initScript: HALF_FLOATS });
  expect(await app.page.locator('.notice').innerText()).toMatch(/less than 32-bit precision/);
  expect(await reportOfPage()).toMatch(/this device FAILS.*32-bit precision/s);
});

test('the report names the scenes that a device gets wrong', async () => {
  app = await openApp({}, { initScript: driverThatTurns('max(square(distance), 1e-18)', 'distance') });
  const report = await reportOfPage();
  expect(report.match(/^WRONG.*/gm)).toEqual([
    'WRONG Grey wall under a point light: 0.3183, expected 0.1592',
  ]);
});

test.each([
  ['computes wrongly', 'uvec4 scrambleReversed(uvec4 x, uvec4 seeds) { x &= 0xffffu;'],
  ['cannot compile', '#if USES_SOBOL\n#error\n#endif\nuvec4 scrambleReversed(uvec4 x, uvec4 seeds) {'],
])('a hash takes the place of Sobol numbers that a driver %s', async (_, wrong) => {
  app = await openApp({ sequence: 'hash' });
  const expected = await app.picture();
  await app.close();
  app = await openApp(
    {},
    { initScript: driverThatTurns('uvec4 scrambleReversed(uvec4 x, uvec4 seeds) {', wrong) },
  );
  expect(await app.page.locator('.notice').innerText()).toMatch(/a plain hash takes their place/);
  expect(await app.picture()).toBe(expected);
});

/** Plays a compiler that works on the tracer, in the background, until `window.isCompiled` is set. */
function slowCompiler() {
  const gl = WebGL2RenderingContext.prototype;
  const { getExtension, getProgramParameter } = gl;
  const COMPLETION_STATUS_KHR = 0x91b1;
  gl.getExtension = function (name) {
    return name === 'KHR_parallel_shader_compile' ? { COMPLETION_STATUS_KHR } : getExtension.call(this, name);
  };
  gl.getProgramParameter = function (program, name) {
    if (name !== COMPLETION_STATUS_KHR) return getProgramParameter.call(this, program, name);
    const sources = this.getAttachedShaders(program).map((shader) => this.getShaderSource(shader));
    return !!window.isCompiled || !sources.join().includes('extendPath');
  };
}

test('while the tracer compiles, a sketch of the scene follows the camera', async () => {
  app = await openPage(`/${await cheapLink({ scene: 'orb-conductor' })}`, { initScript: slowCompiler });
  const { page } = app;
  const picture = () => page.locator('#canvas').evaluate((canvas) => canvas.toDataURL());
  await page.locator('#status', { hasText: 'quick preview' }).waitFor();
  // A picture of one colour packs into far less.
  await expect.poll(async () => (await picture()).length, { timeout: 60_000 }).toBeGreaterThan(30_000);
  const before = await picture();
  await page.locator('#canvas').press('ArrowLeft');
  await expect.poll(picture, { timeout: 60_000 }).not.toBe(before);
  await page.screenshot({ path: 'tests/output/sketch.png' });
  await page.evaluate(() => (window.isCompiled = true));
  await page.locator('#status', { hasText: 'done' }).waitFor();
});
