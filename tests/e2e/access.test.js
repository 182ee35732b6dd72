import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { shortcutTable } from '../../src/app/shortcuts.ts';
import { VIEWS } from '../../src/app/views/list.ts';
import { cheapLink, openApp, PATIENTLY } from '../support/app.js';
import { audit } from '../support/axe.js';

const ONLY_VARIANCE = { gpu: false, cpu: false, scaling: false, heatmap: false, share: false, quick: true };

let app, page;

beforeAll(async () => {
  app = await openApp({ bench: ONLY_VARIANCE, compare: { layout: 'wipe', traceReference: false } });
  ({ page } = app);
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

const press = (key) => page.keyboard.press(key);
const hasFocus = (locator) => locator.evaluate((node) => node === document.activeElement);
const linked = async () => (await app.link()).settings;

async function pressOn(locator, key = 'Enter') {
  await locator.focus();
  await press(key);
}

async function openView(name) {
  await pressOn(page.locator('#help'), VIEWS[name].key);
  await page.locator('.lil-title', { hasText: VIEWS[name].label }).waitFor();
}

/** Runs in the page: notes each control that takes the focus, and whether a ring shows on it. */
function watchFocus() {
  const hasRing = (node) =>
    getComputedStyle(node).outlineStyle !== 'none' || getComputedStyle(node, '::after').boxShadow !== 'none';
  window.rings = new Map();
  document.addEventListener('focusin', ({ target }) => {
    const face = target.matches('.lil-gui select') ? target.nextElementSibling : target.closest('.cm-editor');
    window.rings.set(target, hasRing(face ?? target));
  });
}

/** Presses Tab all the way round. Returns the controls that it missed, or reached with nothing to show for it. */
async function keyboardFaults() {
  const controls = await page.evaluateHandle(() => {
    window.rings.clear();
    const scope = document.querySelector('dialog') ?? document;
    return [
      ...scope.querySelectorAll('button, select, input, [role=slider], [tabindex="0"], .scroller'),
    ].filter(
      // A colour has its text field, and the grid of cases has one stop and the arrow keys.
      (node) =>
        node.checkVisibility() && !node.matches(':disabled, [type=color], .check-grid [tabindex="-1"]'),
    );
  });
  const count = await controls.evaluate(({ length }) => length);
  expect(count).toBeGreaterThan(1);
  // The browser has stops of its own, and hands the focus back to the first control in its own time. So a
  // round takes no fixed number of presses.
  const allReached = () => controls.evaluate((nodes) => nodes.every((node) => window.rings.has(node)));
  for (let left = 3 * count + 3; left > 0 && !(await allReached()); left--) await press('Tab');
  return controls.evaluate((nodes) =>
    nodes
      .filter((node) => !window.rings.get(node))
      .map((node) => `${window.rings.has(node) ? 'no ring' : 'missed'}: ${node.outerHTML}`),
  );
}

async function expectAccessible() {
  expect(await audit(page)).toEqual([]);
  expect(await keyboardFaults()).toEqual([]);
}

test('both audits can fail', async () => {
  await page.evaluate(watchFocus);
  const fault = await page.evaluateHandle(() =>
    document
      .querySelector('footer')
      .appendChild(Object.assign(document.createElement('button'), { tabIndex: -1 })),
  );
  expect(await audit(page)).toEqual([expect.stringContaining('button-name')]);
  expect(await keyboardFaults()).toEqual([expect.stringContaining('missed')]);
  await fault.evaluate((node) => node.remove());
});

test('Render, with every folder open, a notice and the menu of a surface', async () => {
  const folders = ['Display', 'Sky', 'Lens', 'Quality'].map((hasText) =>
    page.locator('.lil-title', { hasText }),
  );
  for (const folder of folders) await pressOn(folder);
  await page.locator('.lil-transition').first().waitFor({ state: 'detached' });
  await app.enter('#damaged');
  await app.button('Dismiss').waitFor();
  await expectAccessible();
  await pressOn(app.button('Dismiss'));
  for (const folder of folders.slice(1)) await pressOn(folder);

  await pressOn(page.locator('#canvas'), 'm');
  await app.button('Edit material').waitFor();
  expect(await audit(page)).toEqual([]);
  await press('Enter');
  expect(await hasFocus(app.control('Edit'))).toBe(true);
});

test('keys work a menu, a number and a button of the panel, and the camera', async () => {
  await app.openFolder('Display');
  await pressOn(app.control('Tone map'), 'ArrowUp');
  await pressOn(app.control('Exposure (stops)'), 'ArrowUp');
  await pressOn(page.locator('#canvas'), 'ArrowLeft');
  await expect
    .poll(linked, PATIENTLY)
    .toMatchObject({ look: { toneMap: 'agx', exposure: 0.1 }, camera: { fov: expect.any(Number) } });
  await pressOn(app.button('Reset camera'), 'Space');
  await expect.poll(linked, PATIENTLY).toMatchObject({ camera: null });
});

test('hiding the panel hands its focus to the button that brings it back', async () => {
  await pressOn(app.button('Reset camera'), 'h');
  expect(await page.locator('#panel').isVisible()).toBe(false);
  await press('Enter');
  expect(await page.locator('#panel').isVisible()).toBe(true);
});

test('? lists every shortcut', async () => {
  await press('?');
  const listed = await page.getByRole('dialog').locator('dt:has(kbd) + dd').allTextContents();
  expect(listed).toEqual(shortcutTable({}, {}).map(({ description }) => description));
  await press('Escape');
});

test.each([
  ['Controls and shortcuts', 'Controls and shortcuts'],
  ['Open', 'Open your own files'],
  ['Export', 'Export'],
  ['Edit your sampler', 'Your sampler'],
])('the dialog of “%s”, which Escape closes, giving the focus back', async (button, name) => {
  const dialog = page.getByRole('dialog', { name });
  await pressOn(app.button(button));
  await dialog.waitFor();
  await expectAccessible();
  await press('Escape');
  await dialog.waitFor({ state: 'detached' });
  expect(await hasFocus(app.button(button))).toBe(true);
});

test('Compare', async () => {
  await openView('compare');
  await app.settled();
  await expectAccessible();
  expect(await page.locator('#canvas').getAttribute('tabindex')).toBe('-1');
});

test('Benchmark, with a result', async () => {
  await openView('bench');
  await pressOn(app.button('Run benchmark'));
  await page.getByText('Benchmark done').waitFor();
  await expectAccessible();
});

test('Check, whose arrow keys choose a case', async () => {
  await openView('check');
  await page.locator('.check-grid button:enabled').nth(1).waitFor();
  await press('p');
  await app.status(/paused|done/);
  await expectAccessible();
  const cases = page.locator('.check-grid button');
  await pressOn(cases.first(), 'ArrowRight');
  await expect.poll(() => cases.nth(1).getAttribute('aria-pressed'), PATIENTLY).toBe('true');
});

test('Explain, where the arrow keys scroll and leave the unseen camera alone', async () => {
  await openView('explain');
  await app.settled();
  const lesson = page.getByRole('region', { name: 'Lesson' });
  const scrollDown = () => pressOn(lesson, 'ArrowDown').then(() => lesson.evaluate((node) => node.scrollTop));
  await expect.poll(scrollDown, PATIENTLY).toBeGreaterThan(0);
  await expectAccessible();
  await expect.poll(linked, PATIENTLY).toMatchObject({ view: 'explain', camera: null });
});

test('the question before a link’s GLSL runs', async () => {
  await app.enter(await cheapLink({ view: 'explain', sampler: 'custom', customGlsl: '// A stranger’s' }));
  await app.button('Run this GLSL').waitFor();
  await expectAccessible();
});
