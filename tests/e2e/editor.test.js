import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openApp, PATIENTLY } from '../support/app.js';

const MIRROR = 'vec3 sampleVisibleHemisphere(vec2 u, vec3 v) {\nreturn vec3(0.0, 0.0, 1.0);\n}';
const BROKEN = `// <img src=x>\n${MIRROR.replace('1.0', 'oops')}`;

let app, page, code, capsPicture;

beforeAll(async () => {
  app = await openApp();
  ({ page } = app);
  code = page.getByLabel('GLSL source');
  capsPicture = await app.picture();
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const message = (text) => page.locator('dialog output').filter({ hasText: text }).waitFor();
const text = async () => (await page.locator('.cm-line').allTextContents()).join('\n');
const openFile = (name, buffer) =>
  page.locator('dialog input[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer });

async function type(glsl) {
  await code.press('ControlOrMeta+a');
  await page.keyboard.insertText(glsl);
}

test('loads when “Your sampler” is first chosen, with the source of caps highlighted', async () => {
  const isLoaded = () =>
    page.evaluate(() =>
      [...document.querySelectorAll('style')].some((style) => style.textContent.includes('.cm-')),
    );
  expect(await isLoaded()).toBe(false);
  await app.control('Sampler').selectOption({ label: 'Your sampler' });
  await code.waitFor();
  expect(await isLoaded()).toBe(true);
  expect(await text()).toContain('Spherical Caps');
  const colorOf = (word) =>
    code
      .getByText(word, { exact: true })
      .first()
      .evaluate((node) => getComputedStyle(node).color);
  expect(await colorOf('return')).not.toBe(await colorOf('vec3'));
  expect(await app.picture()).toBe(capsPicture);
});

test('an error shows at the user’s line, and changes neither the picture nor the link', async () => {
  await type(BROKEN);
  await code.press('Control+Enter');
  await message(/Line 3 'oops' : undeclared identifier/);
  const marker = await page.locator('.cm-lint-marker-error').first().boundingBox();
  const line = await page.locator('.cm-line').nth(2).boundingBox();
  expect(Math.abs(marker.y - line.y)).toBeLessThan(line.height / 2);
  expect(await app.picture()).toBe(capsPicture);
  await expect.poll(async () => (await app.link()).glsl, PATIENTLY).toContain('Spherical Caps');
});

test('Tab leaves the code, Escape closes the editor, and the draft survives', async () => {
  await code.press('Tab');
  expect(await page.locator('.cm-content:focus').count()).toBe(0);
  await code.press('Escape');
  await code.waitFor({ state: 'detached' });
  await app.button('Edit your sampler').click();
  await code.waitFor();
  expect(await text()).toBe(BROKEN);
});

test('starting from Heitz can be undone', async () => {
  await page.getByRole('dialog').getByRole('button', { name: 'Heitz' }).click();
  expect(await text()).toContain('Heitz 2018');
  await code.press('ControlOrMeta+z');
  expect(await text()).toBe(BROKEN);
});

test('a binary file is refused by name; a UTF-16 one opens, and Apply runs it', async () => {
  await openFile('photo.png', Buffer.from([137, 80, 78, 71, 0, 0, 0, 13]));
  await message('photo.png: it is not a text file');
  expect(await text()).toBe(BROKEN);

  await openFile('mirror.glsl', Buffer.from(`\ufeff${MIRROR.replaceAll('\n', '\r\n')}`, 'utf16le'));
  await expect.poll(text, PATIENTLY).toBe(MIRROR);
  await app.button('Apply').click();
  await message(/^Applied/);
  expect(await page.locator('.cm-lint-marker-error').count()).toBe(0);
  expect(await app.picture()).not.toBe(capsPicture);
  await expect.poll(async () => (await app.link()).glsl, PATIENTLY).toBe(MIRROR);
});

test('leads on to Compare and to Check, each with one button back to the editor', async () => {
  await app.button('Pause').evaluate((button) => button.click()); // Their verdicts are tested elsewhere.
  const settings = async () => (await app.link()).settings;
  await app.button('Compare it with caps').click();
  await expect.poll(settings, PATIENTLY).toMatchObject({ view: 'compare', pair: { a: 'custom', b: 'caps' } });
  await app.control('Sampler B').waitFor();
  await app.button('Edit your sampler').click();
  await app.button('Check it').click();
  await expect.poll(settings, PATIENTLY).toMatchObject({ view: 'check', check: { sampler: 'custom' } });
});

test('a dropped HLSL file opens in the editor, and one click adapts it', async () => {
  const hlsl = 'float3 Flat(float3 view, float2 rand) { return float3(0, 0, 1); }';
  await page.evaluate((hlsl) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([hlsl], 'flat.hlsl'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, hlsl);
  await expect.poll(text, PATIENTLY).toBe(hlsl);
  await app.button('Apply').click();
  await message('line 1: float3 Flat(float3 view, float2 rand)');
  await app.button('Add these lines').click();
  await message(/^Applied/);
  await expect.poll(async () => (await app.link()).glsl, PATIENTLY).toContain('Flat(wi, u);');
});
