import { encode as encodePng } from 'fast-png';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { BUILT_IN_SCENES } from '../../src/scene/catalog.ts';
import { openWatchedApp, squareModel } from '../support/watched-app.js';

let app, page;

beforeAll(async () => {
  app = await openWatchedApp({ scene: 'furnace' });
  ({ page } = app);
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(() => app?.close());

/** Runs in the page. Each change reaches the device before the next, but most pictures are left unfinished. */
async function change([sceneMenu, samplerMenu, scenes, count]) {
  const { watch } = window;
  const canvas = document.getElementById('canvas');
  const choose = (menu, label) => {
    menu.selectedIndex = [...menu.options].findIndex(({ text }) => text.includes(label));
    menu.dispatchEvent(new Event('change'));
  };
  const changes = [
    (turn) => choose(samplerMenu, turn % 2 ? 'Spherical caps' : 'Heitz'),
    (turn) => (canvas.style.width = `${400 + 7 * turn}px`),
    (turn) => choose(samplerMenu, turn % 2 ? 'Heitz' : 'Spherical caps'),
    (turn) => (canvas.style.height = `${200 + 3 * turn}px`),
    (turn) => choose(sceneMenu, scenes[turn % scenes.length]),
  ];
  for (let index = 0; index < count; index++) {
    const fences = watch.calls.fenceSync;
    changes[index % changes.length](Math.floor(index / changes.length));
    // The step under way may wait for the device twice more.
    do await new Promise(requestAnimationFrame);
    while (watch.calls.fenceSync < fences + 3 && canvas.ariaBusy === 'true');
  }
}

test('two hundred changes of scene, size and sampler leave no GL object or worker behind', async () => {
  const paint = encodePng({ width: 1, height: 1, data: new Uint8Array([255, 0, 0, 255]) });
  await app.redraw(() => app.openFiles({ ...squareModel('map_Kd paint.png'), 'paint.png': paint }));
  const menus = await Promise.all(['Scene', 'Sampler'].map((label) => app.control(label).elementHandle()));
  const scenes = [BUILT_IN_SCENES.furnace.label, 'square'];
  const censusAfter = async (count) => {
    await page.evaluate(change, [...menus, scenes, count]);
    await app.settled();
    await app.status('done');
    return page.evaluate(() => window.watch.census());
  };
  const before = await censusAfter(10);
  const made = await Promise.all(['createTexture', 'terminate'].map(app.calls));
  const after = await censusAfter(200);

  expect(after).toEqual({ ...before, Program: after.Program });
  expect(after).toMatchObject({ Worker: 0, Sync: 0, Query: 0, Shader: 0 });
  // Two scenes by two samplers and a sketch, the display, the start-up check and the timer's calibration.
  expect(after.Program).toBeLessThanOrEqual(9);
  expect(await app.calls('createTexture')).toBeGreaterThan(made[0] + 200);
  expect(await app.calls('terminate')).toBeGreaterThan(made[1] + 10);
  expect(await app.notices()).toEqual([]);
});

test('a device keeps a bounded number of programs, draws with any, and frees them all', async () => {
  const { limit, kept, drawn, outcomes, before, after } = await app.call(
    '/tests/e2e/probes/programs.js',
    'overflowCache',
  );
  expect(kept).toBe(limit);
  expect(drawn).toEqual([1, limit + 8]);
  expect(outcomes).toEqual({ failure: 'ShaderError', unfinished: 'DeviceError' });
  expect(after).toEqual(before);
});
