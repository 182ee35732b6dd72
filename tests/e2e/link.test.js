import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { cheapLink, openApp, PATIENTLY } from '../support/app.js';

const STRANGER = `// <img src=x onerror=alert(1)>
vec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return vec3(0.0, 0.0, 7.654321); }`;

let app, page, capsPicture;

/** Runs in the page: keeps every shader that reaches the compiler. */
function recordShaders() {
  const { shaderSource } = WebGL2RenderingContext.prototype;
  window.shaders = [];
  WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
    window.shaders.push(source);
    shaderSource.call(this, shader, source);
  };
}

beforeAll(async () => {
  app = await openApp({}, { permissions: ['clipboard-read', 'clipboard-write'] });
  ({ page } = app);
  await page.addInitScript(recordShaders);
  capsPicture = await app.picture();
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

async function openAfresh(url) {
  await page.goto('about:blank');
  await page.goto(url);
}

const urlOf = (fragment) => new URL(fragment, page.url()).href;

test('the address follows the settings without adding to the history, and a copied link reopens the picture', async () => {
  const entries = () => page.evaluate(() => history.length);
  const before = await entries();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('s');
  await app.openFolder('Display');
  await app.control('Exposure (stops)').fill('1');
  const sent = await app.picture();
  expect(sent).not.toBe(capsPicture);

  await app.button('Copy link').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText()), PATIENTLY).toContain('#v1.');
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(() => page.url(), PATIENTLY).toBe(copied);
  expect(await entries()).toBe(before);

  await openAfresh(copied);
  expect(await app.picture()).toBe(sent);
});

test('with no clipboard, the link is shown for copying', async () => {
  await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await app.button('Copy link').click();
  expect(await page.getByRole('textbox', { name: 'Link' }).inputValue()).toBe(page.url());
  await app.button('Close').click();
});

test('a link entered into the open page is followed, and a faulty one changes nothing', async () => {
  await app.enter(await cheapLink());
  await expect.poll(app.picture, PATIENTLY).toBe(capsPicture);
  await app.enter('#v2.later');
  await page.getByText('from a newer Caplight').waitFor();
  expect(await app.picture()).toBe(capsPicture);
});

test('GLSL in a link is text until a click, and caps stands in', async () => {
  const wasCompiled = () => page.evaluate(() => window.shaders.join().includes('7.654321'));
  const link = await cheapLink({ sampler: 'custom', customGlsl: STRANGER });
  await openAfresh(urlOf(link));
  expect(await page.getByLabel('The link’s GLSL').textContent()).toBe(STRANGER);
  expect(await app.picture()).toBe(capsPicture);
  await page.keyboard.press('Enter'); // The focus starts on the refusal.
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await app.control('Sampler').inputValue()).toBe('Spherical caps');
  expect(await wasCompiled()).toBe(false);

  await app.enter(await cheapLink({ sampler: 'custom', customGlsl: 'nonsense(' }));
  await app.button('Run this GLSL').click();
  await page.getByText('It was not run').waitFor();
  expect(await app.picture()).toBe(capsPicture);

  await app.enter(link);
  await page.getByText('7.654321').waitFor();
  expect(await wasCompiled()).toBe(false);
  await app.button('Run this GLSL').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await app.picture()).not.toBe(capsPicture);
  expect(await wasCompiled()).toBe(true);
});

test('a link cut short opens the default scene with a notice', async () => {
  await openAfresh(urlOf((await cheapLink()).slice(0, -9)));
  await page.getByText('damaged or cut short. The default scene').waitFor();
  expect(await app.control('Scene').inputValue()).toBe('Orb, rough conductor');
});
