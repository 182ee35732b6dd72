// A user who does anything, in any order. CAPLIGHT_WALK="STEPS SEED" makes the walk longer, or another.
import { decode, encode } from 'fast-png';
import { expect, onTestFailed, onTestFinished, test } from 'vitest';
import { openApp, PATIENTLY } from '../support/app.js';
import { seededRandom } from '../support/random.js';
import { squareModel } from '../support/watched-app.js';
import { pfm } from '../unit/fixtures/files.js';

const [STEPS = 12, SEED = 1] = process.env.CAPLIGHT_WALK?.split(' ').map(Number) ?? [];

const IMAGE = encode({ width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) });
const DROPS = [
  squareModel('Kd 0 0.5 1\nmap_Kd red.png'),
  { ...squareModel('Kd 1 1 0'), 'notes.txt': 'Hello', 'bad.glb': 'glTF' },
  { 'red.png': IMAGE },
  { 'stray.png': IMAGE.subarray(0, 20) },
  { 'sky.pfm': pfm('PF\n2 1\n-1\n', [2, 1, 0, 0, 1, 2]) },
  { 'bad.obj': 'v 0 0 0' },
];
/** These choose what the panel shows, or how long the walk takes, and are no part of the work. */
const LEFT_ALONE = /^(Edit|Paused|Resolution|Stop at)$/;

/** Runs in the page: the open view, and each control of the panel that it has. */
function controlsOnScreen() {
  const rows = [...document.querySelectorAll('#panel .lil-controller:not(.lil-function, .lil-disabled)')];
  const controls = rows
    .filter((row) => row.checkVisibility())
    .map((row) => {
      const input = [...row.querySelectorAll('select, input')].at(-1);
      const name = row.querySelector('.lil-name').textContent;
      const value = input.type === 'checkbox' ? input.checked : input.value;
      return { name, value, at: rows.indexOf(row), kind: row.className, choices: input.options?.length };
    });
  return { view: document.querySelector('#views [aria-pressed=true]').textContent, controls };
}

test(
  `${STEPS} random steps leave no error, can be undone, and export what is on screen`,
  { timeout: 30_000 * STEPS },
  async () => {
    const app = await openApp({ scene: 'furnace' });
    const { page } = app;
    const trail = [];
    onTestFinished(() => app.close());
    onTestFailed(() => console.error(`The walk so far: ${trail.join(', ')}`));
    // Choosing one's own sampler opens its editor, a moment later.
    await page.addLocatorHandler(page.getByRole('dialog', { name: 'Your sampler' }), () =>
      page.keyboard.press('Escape'),
    );
    const random = seededRandom(SEED);
    const anyOf = (list) => list[Math.floor(random() * list.length)];
    const status = () => page.locator('#status').innerText();
    const view = async () => (await page.evaluate(controlsOnScreen)).view;

    /** The lab's views take long to finish, so they are paused once they have something to show. */
    async function rest() {
      await page.waitForTimeout(250);
      await page.locator('#loading').waitFor({ state: 'hidden' });
      if (['Compare', 'Check'].includes(await view()) && (await app.button('Pause').isVisible())) {
        await app.status(/^\d/);
        await app.button('Pause').click();
      }
      await app.settled();
    }

    async function state() {
      await rest();
      const { view, controls } = await page.evaluate(controlsOnScreen);
      const values = controls
        .filter(({ name }) => !LEFT_ALONE.test(name))
        .map(({ name, value }) => `${name}: ${value}`);
      return { view, values, picture: view === 'Render' && (await app.picture()) };
    }

    async function openFolders() {
      for (const title of ['Display', 'Sky', 'Lens', 'Quality'])
        if (await page.locator('.lil-title', { hasText: title }).isVisible()) await app.openFolder(title);
    }

    const changes = {
      async setting() {
        const { controls } = await page.evaluate(controlsOnScreen);
        const control = anyOf(controls.filter(({ name }) => !LEFT_ALONE.test(name)));
        if (!control) return;
        const input = page
          .locator('#panel .lil-controller:not(.lil-function, .lil-disabled)')
          .nth(control.at)
          .locator('select, input')
          .last();
        trail.push(control.name);
        if (control.choices) await input.selectOption({ index: Math.floor(random() * control.choices) });
        else if (control.kind.includes('boolean')) await input.click();
        else
          await input.fill(
            control.kind.includes('color')
              ? anyOf(['ff8000', '2040c0'])
              : anyOf(['0', '0,3', '2', '-5', '1e9', 'x']),
          );
        await input.blur();
      },
      view: () =>
        app.openView(anyOf(['Render', 'Render', 'Render', 'Compare', 'Benchmark', 'Check', 'Explain'])),
      async camera() {
        if (['Render', 'Compare'].includes(await view()))
          await page.locator('#canvas').press(anyOf(['ArrowLeft', 'ArrowUp', '+', 'f']));
      },
      drop: () => app.openFiles(anyOf(DROPS)),
    };

    async function change(name) {
      const before = await state();
      await changes[name]();
      const after = await state();
      if (JSON.stringify(after) === JSON.stringify(before)) return;
      await app.button('Undo').click();
      expect(await state(), `undo after ${trail}`).toEqual(before);
      // Left undone at times, so that the next change starts from the middle of the history.
      if (random() < 0.2) return;
      await page.keyboard.press('ControlOrMeta+Shift+z');
      expect(await state(), `redo after ${trail}`).toEqual(after);
    }

    const others = {
      async pause() {
        if (await page.locator('#pause').isVisible()) await page.locator('#pause').click();
      },
      async reload() {
        await page.waitForTimeout(1000);
        await page.reload();
        await expect.poll(status, PATIENTLY).not.toMatch(/…$/);
        if (await page.locator('dialog').count()) await page.keyboard.press('Escape');
      },
      async export() {
        const { view } = await state();
        const [, samples, width, height] =
          /^(\d+) .*?(\d+) × (\d+) px/.exec(await status())?.map(Number) ?? [];
        if (view === 'Render') {
          const { name, bytes } = await app.exported('The traced picture');
          expect(name).toContain(`${samples}spp`);
          expect(decode(bytes)).toMatchObject({ width, height });
        } else if (view === 'Compare' && samples) {
          const shown = await page.locator('.compare-verdict :is(p, header span)').allInnerTexts();
          const report = (await app.exported('Report (HTML)')).bytes.toString();
          for (const text of [...shown, `${width} × ${height} pixels, ${samples} samples`])
            expect(report).toContain(text);
        } else expect((await app.exported('This view as a labelled PNG')).name).toContain(view.toLowerCase());
      },
    };

    const acts = [
      'setting',
      'setting',
      'setting',
      'setting',
      'drop',
      'drop',
      'view',
      'view',
      'camera',
      'export',
      'export',
      'pause',
      'reload',
    ];
    for (let step = 0; step < STEPS; step++) {
      await rest();
      await openFolders();
      const act = anyOf(acts);
      trail.push(act);
      await (act in changes ? change(act) : others[act]());
      expect(app.errors, `after ${trail}`).toEqual([]);
      expect(await status(), `after ${trail}: ${await app.notices()}`).not.toBe('Stopped');
    }
  },
);
