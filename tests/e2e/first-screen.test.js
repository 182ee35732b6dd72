import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openApp } from '../support/app.js';
import { audit } from '../support/axe.js';

const PHONE = { width: 390, height: 844 };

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
  expect(image).toMatch(/^Same image: caps and Heitz .* at 64 samples per pixel \(p = /);
  expect(speed).toMatch(/faster.*: a call of Heitz takes \d+\.\d\d times .* interval \d+\.\d\d to \d+\.\d\d/);
  expect(caveat).toContain('whole frames usually tie');
  await app.status('done');
  expect((await card.boundingBox()).height).toBeLessThan(PHONE.height / 3);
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
