// The Render view's picture: its stages, its times, its memory, and paths that the device cuts short.
import { expect, onTestFinished, test } from 'vitest';
import { cheapLink, openApp, PATIENTLY } from '../support/app.js';
import { openPage } from '../support/browser.js';

async function open(settings, options) {
  const app = await openApp(settings, options);
  onTestFinished(app.close);
  return app;
}

/** Runs in the page. A clock that runs fast makes the device seem slow. */
function setClockPace(pace) {
  const now = performance.now.bind(performance);
  performance.now = () => pace * now();
}

/** Runs in the page: the status bar and the card, at one moment. */
function readCard() {
  const [status, card] = ['#status', '.speed'].map(
    (selector) => document.querySelector(selector)?.innerText ?? '',
  );
  const sizeIn = (text) => /(\d+) × (\d+) px/.exec(text)?.slice(1).map(Number);
  const times = [...card.matchAll(/([\d.]+) (m?)s\/frame/g)].map(
    ([, value, milli]) => value * (milli ? 1 : 1000),
  );
  const [, rate, prefix] = /([\d.]+) (\w )?paths/.exec(card) ?? [];
  const perSecond = rate * 1000 ** (1 + ['k ', 'M ', 'G '].indexOf(prefix));
  const ratio = Number(/ratio ([\d.]+)/.exec(card)?.[1]);
  return { shown: sizeIn(status), timed: sizeIn(card), times, ratio, perSecond, card };
}

test('through a change of stage and a swap, both times are for the size on screen', async () => {
  // On a slow device the picture starts small.
  const initScript = `(${setClockPace})(3)`;
  const link = await cheapLink({ scene: 'orb-conductor', resolution: 'auto', targetSamples: 1024 });
  const openOn = (backend) =>
    openPage(`/${link}`, { viewport: { width: 900, height: 560 }, initScript, backend });
  // A GPU would still go straight to the full size.
  const { page, errors, close } = await openOn('llvmpipe').catch(() => openOn('swiftshader'));
  onTestFinished(close);
  const readings = [];
  const read = async () => {
    const reading = await page.evaluate(readCard);
    if (reading.times.length > 0) readings.push(reading);
    return new Set(readings.map(({ shown }) => shown[0])).size;
  };
  await expect.poll(read, { timeout: 150_000 }).toBe(2);

  const before = readings.at(-1);
  await page.getByRole('button', { name: 'Heitz', exact: true }).click();
  await page.locator('#status', { hasText: /^[1-9] \// }).waitFor();
  await read();
  expect(readings.at(-1)).toEqual(before);

  for (const { shown, timed, times, ratio, perSecond, card } of readings) {
    expect(timed).toEqual(shown);
    expect(times[0] / times[1] / ratio).toBeCloseTo(1, 1);
    expect((perSecond * (times[0] + times[1])) / 2000 / (shown[0] * shown[1])).toBeCloseTo(1, 1);
    expect(card).toMatch(/A tie|is faster/);
  }
  expect(errors).toEqual([]);
}, 240_000);

test('the page catches up on paths that the device cut short before it says done', async () => {
  const settings = { scene: 'veach', bounces: 2, targetSamples: 13 };
  // A later pass would make up for an earlier one, so it is a draw of the last that stops a sample short.
  const initScript = () => {
    const { uniform1f } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.uniform1f = function (location, value) {
      const isCut = value === 13 && !window.isCut;
      window.isCut ||= isCut;
      uniform1f.call(this, location, isCut ? 12 : value);
    };
  };
  const whole = await (await open(settings)).picture();
  const cut = await open(settings, { initScript });
  expect(await cut.page.evaluate(() => window.isCut)).toBe(true);
  expect(await cut.picture()).toBe(whole);
});

/** Runs in the page. It counts the bytes of float textures, and refuses what `window.refuses` says. */
function watchMemory() {
  const gl = WebGL2RenderingContext.prototype;
  const { texImage2D, deleteTexture, checkFramebufferStatus } = gl;
  const sizes = new Map();
  let pixels = 0;
  window.peak = 0;
  gl.texImage2D = function (...args) {
    pixels = args[3] * args[4];
    if (args[2] === this.RGBA32F) sizes.set(this.getParameter(this.TEXTURE_BINDING_2D), 16 * pixels);
    window.peak = Math.max(
      window.peak,
      [...sizes.values()].reduce((sum, bytes) => sum + bytes, 0),
    );
    texImage2D.apply(this, args);
  };
  gl.deleteTexture = function (texture) {
    sizes.delete(texture);
    deleteTexture.call(this, texture);
  };
  gl.checkFramebufferStatus = function (target) {
    const isThere = (at) =>
      this.getFramebufferAttachmentParameter(
        target,
        this.COLOR_ATTACHMENT0 + at,
        this.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
      );
    const isRefused = window.refuses?.(pixels, [0, 1, 2, 3].filter(isThere).length);
    return isRefused ? this.FRAMEBUFFER_UNSUPPORTED : checkFramebufferStatus.call(this, target);
  };
}

const DENOISED = {
  scene: 'furnace',
  bounces: 1,
  resolution: 1,
  background: 'transparent',
  look: { denoise: true },
};
const widthOf = ({ page }) => page.locator('#canvas').evaluate(({ width }) => width);

const PHONE = { viewport: { width: 430, height: 932 }, hasTouch: true, isMobile: true };

test.each([
  ['a 4K screen', { viewport: { width: 1920, height: 1080 } }, 512e6, 1],
  ['a phone', PHONE, 192e6, 1],
  // A quick device previews at the full size, and times the samplers on more pixels.
  ['a quick phone', PHONE, 192e6, 1 / 16],
])(
  'a denoised picture on %s stays within its budget, and uses most of it',
  async (_, screen, budget, pace) => {
    const initScript = `(${watchMemory})(); (${setClockPace})(${pace})`;
    const app = await open(DENOISED, { ...screen, deviceScaleFactor: 2, initScript });
    const { width, height } = screen.viewport;
    await app.redraw(() => app.page.setViewportSize({ width, height: height - 50 }));
    const peak = await app.page.evaluate(() => window.peak);
    expect(peak).toBeLessThan(budget);
    expect(peak).toBeGreaterThan(0.8 * budget);
    expect(app.errors).toEqual([]);
  },
);

test.each([
  [
    'a large picture',
    '(pixels, layers) => layers > 1 && pixels > 1e5',
    /fewer pixels/,
    (width) => width < 480,
  ],
  [
    'more than two layers, as on an old iPhone',
    '(_, layers) => layers > 2',
    /not denoised/,
    (width) => width === 960,
  ],
])('a device that refuses %s still gets a picture, and a notice', async (_, refuses, notice, isRight) => {
  const app = await open(DENOISED, { initScript: `(${watchMemory})(); window.refuses = ${refuses}` });
  await expect.poll(() => app.page.locator('#status').innerText(), PATIENTLY).toContain('done');
  expect(await widthOf(app)).toSatisfy(isRight);
  expect(await app.page.locator('.notice span').allInnerTexts()).toEqual([expect.stringMatching(notice)]);
});
