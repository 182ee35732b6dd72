import { spawnSync } from 'node:child_process';
import { beforeEach, expect, test, vi } from 'vitest';
import { aptHasChromium, canUseApt, installWithApt } from '../../src/cli/browser/apt.ts';
import { findBrowser } from '../../src/cli/browser/find.ts';
import { ensureBrowser } from '../../src/cli/browser/install.ts';

vi.mock('node:child_process');
vi.mock('../../src/cli/browser/apt.ts');
vi.mock('../../src/cli/browser/find.ts');

beforeEach(() => {
  vi.resetAllMocks();
  vi.spyOn(console, 'error').mockImplementation(() => {});
  aptHasChromium.mockReturnValue(true);
});

test('installs nothing where there is a browser', async () => {
  canUseApt.mockReturnValue(true);
  findBrowser.mockResolvedValue('chrome');
  expect(await ensureBrowser()).toBe('chrome');
  expect(installWithApt).not.toHaveBeenCalled();
  expect(spawnSync).not.toHaveBeenCalled();
});

test('as root on Debian, installs Chromium and Mesa with apt and says so', async () => {
  canUseApt.mockReturnValue(true);
  installWithApt.mockImplementation(() => findBrowser.mockResolvedValue('chromium'));
  expect(await ensureBrowser()).toBe('chromium');
  expect(installWithApt).toHaveBeenCalledWith(expect.arrayContaining(['chromium', 'libgl1-mesa-dri']));
  expect(console.error).toHaveBeenCalledWith(expect.stringContaining('with apt'));
  expect(spawnSync).not.toHaveBeenCalled();
});

test("elsewhere, downloads Playwright's Chromium", async () => {
  spawnSync.mockImplementation(() => findBrowser.mockResolvedValue('downloaded'));
  expect(await ensureBrowser()).toBe('downloaded');
  expect(spawnSync.mock.calls[0][1]).toEqual(expect.arrayContaining(['install', 'chromium']));
  expect(installWithApt).not.toHaveBeenCalled();
});

test('says what to do when every install fails', async () => {
  canUseApt.mockReturnValue(true);
  await expect(ensureBrowser()).rejects.toThrow('set CAPLIGHT_BROWSER');
});
