// The reference scenes in Firefox, to the same limits as in Chromium.
import { spawnSync } from 'node:child_process';
import puppeteer from 'puppeteer-core';
import { withHeadlessPage } from '../../dist/cli/index.js';
import { runSuite, suiteCommand } from '../reference/suite.js';
import { ensureFirefox, ensureXvfb, lacksDisplay } from './setup.js';

const options = suiteCommand('test:firefox').parse().opts();
const executablePath = ensureFirefox();

// Headless Firefox has no WebGL, so where there is no screen this script runs itself on a virtual one.
if (lacksDisplay()) {
  const args = ['--auto-servernum', process.execPath, ...process.argv.slice(1)];
  process.exit(spawnSync(ensureXvfb(), args, { stdio: 'inherit' }).status ?? 1);
}

const browser = await puppeteer.launch({
  browser: 'firefox',
  executablePath,
  headless: false,
  extraPrefsFirefox: { 'webgl.force-enabled': true },
  // A whole render is one call to the browser.
  protocolTimeout: 0,
  timeout: 120_000,
});
try {
  console.log(await browser.version());
  await withHeadlessPage(await browser.newPage(), (headless) => runSuite(headless, options, 'firefox'));
} finally {
  await browser.close();
}
