import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { DeviceError } from '../../core/errors.ts';
import { aptHasChromium, canUseApt, installWithApt } from './apt.ts';
import { findBrowser } from './find.ts';

/** What Chromium needs to draw with llvmpipe and no X server. */
export const MESA_PACKAGES = ['libegl1', 'libegl-mesa0', 'libgles2', 'libgl1-mesa-dri'];

function downloadWithPlaywright(): void {
  const playwright = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
  const systemLibraries = canUseApt() ? ['--with-deps'] : [];
  const args = [join(playwright, 'cli.js'), 'install', '--no-shell', ...systemLibraries, 'chromium'];
  spawnSync(process.execPath, args, { stdio: ['ignore', process.stderr, process.stderr] });
}

/** The path of a browser. Where there is none it installs one, and says so on standard error. */
export async function ensureBrowser(): Promise<string> {
  let path = await findBrowser();
  if (!path && canUseApt() && aptHasChromium()) {
    console.error('Found no Chrome, Chromium or Edge. Installing Chromium and Mesa with apt.');
    installWithApt(['chromium', ...MESA_PACKAGES]);
    path = await findBrowser();
  }
  if (!path) {
    console.error("Found no Chrome, Chromium or Edge. Downloading Playwright's Chromium.");
    downloadWithPlaywright();
    path = await findBrowser();
  }
  if (!path) {
    throw new DeviceError(
      'No browser could be installed. Install Chrome, Chromium or Edge, or set CAPLIGHT_BROWSER to the path of one.',
    );
  }
  return path;
}
