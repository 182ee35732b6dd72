import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { automaticSizes } from '../../src/app/views/compare/picture-size.ts';
import { MISTAKES } from '../../src/core/mistakes.ts';
import { cheapLink, openApp, PATIENTLY } from '../support/app.js';
import { audit } from '../support/axe.js';

const OWN_GLSL = '// Mine\nvec3 sampleVisibleHemisphere(vec2 u, vec3 v) { return v; }';
const COMPARE = { scene: 'orb-conductor', view: 'compare', resolution: 0.05, targetSamples: 16 };

let app, page;

beforeAll(async () => {
  app = await openApp({}, { viewport: { width: 1280, height: 720 } });
  ({ page } = app);
  await app.enter(await cheapLink({ ...COMPARE, customGlsl: OWN_GLSL }));
  await app.button('Run this GLSL').click();
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const says = (hasText) => page.getByRole('region', { name: 'Image' }).filter({ hasText }).waitFor();
const boxes = (selector) =>
  page.locator(selector).evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));

async function expectEqualPanes(count) {
  const frames = await boxes('.compare-frame:visible');
  expect(frames).toHaveLength(count);
  for (const { width, height } of frames) {
    expect(width).toBeCloseTo(frames[0].width, 0);
    expect(height).toBeCloseTo(frames[0].height, 0);
  }
  return frames[0];
}

async function expectOnStage(selector) {
  const [stage] = await boxes('#stage');
  for (const { top, bottom, right } of await boxes(selector)) {
    expect(top).toBeGreaterThanOrEqual(stage.top);
    expect(bottom).toBeLessThanOrEqual(stage.bottom);
    expect(right).toBeLessThanOrEqual(stage.right);
  }
}

test.each(Object.entries(MISTAKES))(
  '%s is a click away, and gives a different image',
  async (name, mistake) => {
    await app.button(mistake.title).click();
    await says(new RegExp(`Final.*Different images: ${mistake.title} \\(wrong\\)`));
    await page.getByText(mistake.signs.compare).waitFor();
    await expect.poll(app.link, PATIENTLY).toMatchObject({ settings: { pair: { a: name } }, glsl: OWN_GLSL });
  },
);

test('the strip and FLIP follow the chosen difference', async () => {
  const strip = page.locator('.compare-strip canvas');
  const frames = () => strip.evaluateAll((nodes) => nodes.map((node) => node.toDataURL()));
  await page.keyboard.press('p');
  await app.settled();
  const before = await frames();
  await app.control('Difference').selectOption({ label: 'FLIP' });
  await app.settled();
  const after = await frames();
  expect(new Set([...before, ...after]).size).toBe(6);
  const pane = page.getByRole('img', { name: 'A − B · LDR-FLIP' });
  expect(await pane.evaluate((node) => node.toDataURL())).toBe(after[2]);
  expect(await audit(page)).toEqual([]);
});

test.each([
  [1280, 720, 300],
  [1440, 860, 350],
])('at %i × %i the panes are equal, and all fits beside the panel', async (width, height, leastWidth) => {
  await page.setViewportSize({ width, height });
  const [panel] = await boxes('#panel');
  for (const [layout, panes] of Object.entries({ Wipe: 2, Flip: 2, 'Side by side': 3 })) {
    await app.button(layout).click();
    expect((await expectEqualPanes(panes)).width).toBeGreaterThan(leastWidth);
    expect(await page.locator('.scroller').evaluate((node) => node.scrollHeight - node.clientHeight)).toBe(0);
    await expectOnStage('.compare > :visible');
    for (const { right } of await boxes('.compare > :visible')) expect(right).toBeLessThan(panel.left);
  }
});

test.each([
  [390, 844],
  [360, 640],
])('at %i × %i the three pictures and both verdicts show without a scroll', async (width, height) => {
  if (await page.locator('#panel').isVisible()) await app.button('Settings').click();
  await page.setViewportSize({ width, height });
  await expectEqualPanes(3);
  await expectOnStage('.compare-frame, .compare-verdict');
});

test('a slow device drafts and then traces at the pane’s size, and a fast one needs no draft', () => {
  const pane = { width: 306, height: 204 };
  expect(automaticSizes(pane, 80, true)).toEqual({ size: pane, draft: { width: 168, height: 112 } });
  expect(automaticSizes(pane, 1e5, true)).toEqual({ size: { width: 672, height: 448 } });
  expect(automaticSizes({ width: 900, height: 600 }, 1e5, true).size).toEqual({ width: 900, height: 600 });
});

test.each(Object.values(MISTAKES))('Check fails $title', async ({ title, signs }) => {
  await app.button('Check').click();
  await page.getByRole('region', { name: 'Findings' }).getByRole('button', { name: title }).click();
  if (await app.button('Resume').isVisible()) await app.button('Resume').click();
  await page.getByText(signs.check).waitFor();
  const verdict = page.locator('.check-verdict[data-passed]', { hasText: `${title} (wrong)` });
  expect(await verdict.getAttribute('data-passed')).toBe('false');
});

test('on the page, a setting of B alone is named, kept in the link, and taken back', async () => {
  const app = await openApp({
    scene: 'furnace',
    targetSamples: 16,
    pair: { a: 'caps', b: 'caps' },
  });
  try {
    const says = (hasText) =>
      app.page.getByRole('region', { name: 'Image', exact: true }).filter({ hasText }).waitFor();
    await app.openView('Compare');
    await app.openFolder('Settings of B alone');
    await app.control('Multiple scattering, B').selectOption({ label: 'On' });
    await says(/Final.*Different images.*with multipleScattering=true/);
    await app.page.getByRole('img', { name: 'B · Spherical caps with multipleScattering=true' }).waitFor();
    await expect
      .poll(async () => (await app.link()).settings.compare.setB, PATIENTLY)
      .toEqual({ multipleScattering: true });
    await app.control('Multiple scattering, B').selectOption({ label: 'Not set' });
    await says(/Final.*Same image: A and B/);
    expect(app.errors).toEqual([]);
  } finally {
    await app.close();
  }
});
