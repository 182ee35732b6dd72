import { encode as encodePng } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { cheapLink } from '../support/app.js';
import { openWatchedApp, squareModel } from '../support/watched-app.js';

/** Far longer than any real frame. */
const HOUR = 3_600_000;

let app, page, fullPicture;

beforeAll(async () => {
  app = await openWatchedApp();
  ({ page } = app);
  fullPicture = await app.picture();
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

async function reloadWithout(pattern) {
  await page.goto(new URL(`/?lacks=${pattern}${await cheapLink()}`, page.url()).href);
  await app.settled();
}

test.each([
  ['webgl2', /no WebGL2\. Turn on graphics acceleration/],
  ['EXT_color_buffer_float', /cannot draw into float textures.*Update the browser/],
])('without %s, one message says what to do, in any view', async (feature, advice) => {
  await reloadWithout(feature);
  for (const view of ['Explain', 'Compare', 'Render']) {
    await app.button(view).click();
    await app.settled();
    expect(await page.getByRole('alert').allInnerTexts()).toEqual([expect.stringMatching(advice)]);
  }
});

test('without any optional extension, the picture is the same and a comparison is timed', async () => {
  await reloadWithout('timer_query|float_blend|float_linear|parallel_shader_compile');
  expect(await app.picture()).toBe(fullPicture);
  expect(await page.locator('.speed').innerText()).toMatch(/\d m?s\/frame.*wall clock/s);

  await app.enter(await cheapLink({ view: 'compare', compare: { traceReference: false } }));
  const time = page.getByRole('region', { name: 'Time', exact: true });
  await time.filter({ hasText: '95% interval' }).waitFor();
  // Chromium blends floats without being asked for the extension, so see that blending is never turned on.
  expect(await app.calls('enable')).toBe(0);
  expect(await app.notices()).toEqual([]);
});

test.each(['compare', 'render'])('%s does no work in a hidden tab, and goes on afterwards', async (view) => {
  await app.enter(await cheapLink({ view, targetSamples: 65536, compare: { traceReference: false } }));
  await page.locator(view === 'render' ? '.render-card' : '.compare').waitFor();
  await app.status('/ 65536');
  await page.evaluate(() => window.watch.setHidden(true));
  await app.settled();
  const draws = await app.calls('drawArrays');
  await app.button('Pause').click();
  await app.button('Resume').click();
  await app.settled();
  expect(await app.calls('drawArrays')).toBe(draws);
  await page.evaluate(() => window.watch.setHidden(false));
  await page.waitForFunction((count) => window.watch.calls.drawArrays > count, draws);
});

test('a frame during which the tab was hidden for an hour is not timed', async () => {
  await app.status(' left');
  const statuses = await page.evaluate(async (hour) => {
    const { watch } = window;
    const now = performance.now.bind(performance);
    const status = document.querySelector('#status');
    const seen = [];
    new MutationObserver(() => seen.push(status.textContent)).observe(status, { childList: true });
    let hours = 0;
    performance.now = () => now() + hours * hour;
    const hide = () => {
      watch.setHidden(true);
      hours++;
      watch.setHidden(false);
    };
    // Every wait for the device is hit, until some have surely been those of a timed slice.
    for (let wait = 0; wait < 24; wait++)
      await new Promise((done) => (watch.before.fenceSync = () => done(hide())));
    return [...seen, status.textContent];
  }, HOUR);
  expect(statuses.filter((text) => /\d{3} h left/.test(text))).toEqual([]);
});

test('a texture that the browser cannot decode is a warning, and leaves the colour as it is', async () => {
  await app.redraw(async () => app.enter(await cheapLink()));
  const whole = encodePng({ width: 8, height: 8, data: new Uint8Array(8 * 8 * 4).fill(99) });
  const [afterHeader, beforeEnd] = [33, -12];
  const model = squareModel('Kd 0.8 0.2 0.2\nmap_Kd paint.png');
  const damaged = await app.redraw(() =>
    app.openFiles({ ...model, 'paint.png': whole.fill(7, afterHeader, beforeEnd) }),
  );
  expect(await app.notices()).toEqual([
    expect.stringMatching(/^paint\.png: the image is damaged.*without it/),
  ]);
  const white = encodePng({ width: 1, height: 1, data: new Uint8Array(4).fill(255) });
  expect(await app.redraw(() => app.openFiles({ ...model, 'paint.png': white }))).toBe(damaged);
});
