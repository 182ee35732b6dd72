import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { cheapLink, openApp } from '../support/app.js';
import { audit } from '../support/axe.js';

const PHONE = { width: 390, height: 664 };

let app, card;

beforeAll(async () => {
  const initScript = () => performance.setResourceTimingBufferSize(10_000);
  app = await openApp({}, { initScript, viewport: PHONE, hasTouch: true, isMobile: true });
  card = app.page.getByRole('region', { name: 'Introduction' });
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const labRequests = () =>
  app.page.evaluate(
    () => performance.getEntriesByType('resource').filter(({ name }) => /claims-test/.test(name)).length,
  );

test('the toggle and both times are in sight, clear of the introduction', async () => {
  const intro = await card.boundingBox();
  for (const part of [app.button('Heitz'), app.button('Spherical caps'), app.page.locator('.speed')]) {
    const { y, height } = await part.boundingBox();
    expect(y).toBeGreaterThan(intro.y + intro.height);
    expect(y + height).toBeLessThan(PHONE.height);
  }
  expect(await app.page.locator('.speed').innerText()).toMatch(/Heitz \d.*Caps \d.*ratio/s);
});

test('a test of the claims loads on the tap, and can be stopped', async () => {
  expect(await labRequests()).toBe(0);
  await app.button('Test both claims on this device').tap();
  await app.status('Comparing their images');
  expect(await labRequests()).toBe(1);
  await app.button('Stop the test').tap();
  await app.status('done');
  expect(await card.innerText()).toContain('Caplight traces');
});

test('it ends in two sentences with their figures, and leaves most of the picture free', async () => {
  await app.button('Test both claims on this device').press('Enter');
  await app.button('Test again').waitFor();
  const [image, speed, caveat] = await card.getByRole('status').locator('p').allInnerTexts();
  expect(image).toMatch(/^veach: Same image: caps and Heitz .* at 64 samples per pixel \(p = /);
  expect(speed).toMatch(/faster.*: a call of Heitz takes \d+\.\d\d times .* interval \d+\.\d\d to \d+\.\d\d/);
  expect(caveat).toContain('whole frames usually tie');
  await app.status('done');
  expect((await card.boundingBox()).height).toBeLessThan(844 / 3);
  expect(await audit(app.page)).toEqual([]);
});

test('once dismissed, it stays away', async () => {
  await app.button('Hide the introduction').tap();
  await app.button('Explain').tap();
  await app.status('incidence');
  await app.button('Render').tap();
  await app.status('done');
  expect(await card.isVisible()).toBe(false);
});

test.each([
  ['the picture is black', { scene: 'furnace', sky: { intensity: 0 } }],
  ['no rough surface', { scene: 'furnace', override: { type: 'conductor', alphaX: 0, alphaY: 0 } }],
])('it can be found again, forgets another scene’s findings, and says when %s', async (words, settings) => {
  await app.enter(await cheapLink(settings));
  await app.button('The paper’s claims').tap();
  await app.button('Test both claims on this device').tap();
  await card.getByText(new RegExp(`^.*urnace.*: ${words}`)).waitFor();
  await app.button('Stop the test').tap();
  expect(await card.innerText()).not.toContain('Same image');
});
