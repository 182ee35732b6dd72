// Installs the package outside the checkout, and uses it as a stranger would.
import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchBrowser } from '../../dist/cli/index.js';
import manifest from '../../package.json' with { type: 'json' };
import { CASES } from '../three/cases.js';
import { judgeCase } from '../three/judge.js';
import { LIVE_CASES } from '../three/live-cases.js';
import { EXAMPLE_CHECKS, LIBRARY_CHECKS, trackResources } from './library-checks.js';
import {
  addApp,
  addPackages,
  binary,
  gitUrl,
  install,
  packedTarball,
  ROOT,
  run,
  withServer,
} from './project.js';

/** The oldest and the newest that docs/three.md names. */
const THREE_VERSIONS = ['0.170.0', '0.188.0'];

const REACT = ['@react-three/fiber@9.8.2', 'react@19.2', 'react-dom@19.2', '@types/react@19.2'];

const folder = mkdtempSync(join(tmpdir(), 'caplight-package-'));
const { browser } = await launchBrowser('auto');
const tally = { passed: 0, failed: 0 };

async function check(name, work) {
  try {
    await work();
    tally.passed++;
    console.log(`ok   ${name}`);
    return true;
  } catch (error) {
    tally.failed++;
    console.log(`FAIL ${name}\n${error.stack}`);
    return false;
  }
}

async function withPage(address, work) {
  const page = await browser.newPage({ viewport: { width: 480, height: 320 } });
  const faults = [];
  page.setDefaultTimeout(300_000);
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('request', (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(address)) faults.push(request.url());
  });
  try {
    await page.addInitScript(trackResources);
    await page.goto(address);
    await work(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

async function checkInstalled(kind, project) {
  await check(`${kind}: caplight render`, async () => {
    const flags = '--out out.pfm --size 12x8 --spp 1'.split(' ');
    await run(project, binary(project, 'caplight'), 'render', 'public/models/model.glb', ...flags);
    const file = readFileSync(join(project, 'out.pfm'));
    assert.match(file.toString('latin1'), /^PF\n12 8\n/);
    assert(file.subarray(-12 * 8 * 12).some((byte) => byte > 0));
  });
  await check(`${kind}: caplight serves the page`, () =>
    withServer(project, 'caplight', [], (address) =>
      withPage(address, (page) => page.locator('#panel input').first().waitFor({ state: 'attached' })),
    ),
  );
  await check(`${kind}: the library exports its face alone, and imports with no DOM`, async () => {
    const code = `console.log(Object.keys(await import('caplight')).join(' '))`;
    const names = await run(project, process.execPath, '--input-type=module', '--eval', code);
    assert.equal(names.trim(), 'DeviceError InputError check compare createRenderer diff loadScene loadSky');
  });
}

const everyCase = (cases, judge) => async (page) => {
  const faults = [];
  for (const name of Object.keys(cases))
    await judge(page, name).catch(({ message }) => faults.push(`${name}: ${message}`));
  assert.deepEqual(faults, []);
};

const threeChecks = (version) => ({
  [`three ${version}: the closed-form cases`]: everyCase(CASES, (page, name) =>
    page.evaluate((name) => window.traceCase(name), name).then(judgeCase),
  ),
  [`three ${version}: the live view's cases`]: everyCase(LIVE_CASES, (page, name) =>
    page.evaluate((name) => window.runLive(name), name),
  ),
});

async function checkApp(project) {
  const [oldest, newest] = THREE_VERSIONS;
  // Until now the project has had no three, which shows that `caplight` alone needs none.
  await addPackages(project, `three@${newest}`, `@types/three@${manifest.devDependencies['@types/three']}`);
  await addPackages(project, ...REACT);
  const headings = addApp(project);
  const library = join(project, 'node_modules/caplight/dist/library');
  await check('every example has a check', () => assert.deepEqual(headings, Object.keys(EXAMPLE_CHECKS)));
  await check('the examples and the types compile under strict', () => {
    const flags = '--strict --noEmit --target es2022 --module nodenext'.split(' ');
    return run(project, binary(ROOT, 'tsc'), ...flags, ...headings.map((name) => `examples/${name}.ts`));
  });
  await check('the JSON Schema can be imported', async () => {
    const code = `require('caplight/scene.schema.json').properties.objects.type`;
    assert.equal((await run(project, process.execPath, '--print', code)).trim(), 'array');
  });
  await check('the library holds no UI or Node code, and its licences', () => {
    const licenses = readFileSync(join(library, 'licenses.md'), 'utf8');
    assert.match(licenses, /## twgl\.js/);
    assert.doesNotMatch(licenses, /## (lil-gui|uplot|@codemirror|commander|playwright)/);
    for (const name of readdirSync(library).filter((name) => !/^types$|\.md$/.test(name))) {
      assert.match(name, /\.js$/);
      const foreign = /#region src\/(app|cli)\/|(from |import\()"node:/;
      assert(!foreign.test(readFileSync(join(library, name), 'utf8')), name);
    }
  });

  const checkServer = (command, checks) =>
    withServer(project, 'vite', [command, '--host', '127.0.0.1'], async (address) => {
      for (const [name, work] of Object.entries(checks))
        await check(`vite ${command}: ${name}`, () => withPage(address, work));
    });
  await checkServer('dev', EXAMPLE_CHECKS);
  const build = () => check('vite build', () => run(project, binary(project, 'vite'), 'build'));
  if (await build())
    await checkServer('preview', { ...EXAMPLE_CHECKS, ...LIBRARY_CHECKS, ...threeChecks(newest) });
  await addPackages(project, `three@${oldest}`);
  if (await build()) await checkServer('preview', threeChecks(oldest));
}

try {
  const [packed, cloned] = [join(folder, 'packed'), join(folder, 'cloned')];
  const vite = `vite@${manifest.devDependencies.vite}`;
  if (await check('npm pack: installs', async () => install(packed, await packedTarball(folder), vite))) {
    await checkInstalled('npm pack', packed);
    await checkApp(packed);
  }
  if (await check('git URL: installs', async () => install(cloned, await gitUrl(folder))))
    await checkInstalled('git URL', cloned);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
