import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const launch = vi.hoisted(() => vi.fn());
vi.mock('playwright-core', () => ({ chromium: { launch } }));
vi.mock('node:fs/promises', () => ({ mkdtemp: async () => 'folder' }));
vi.mock('../../src/cli/browser/install.ts', () => ({ ensureBrowser: async () => 'chrome' }));

const browser = { on: () => browser, newPage: async () => ({ evaluate: async () => 'SwiftShader' }) };
const onlyWithoutSandbox = async ({ chromiumSandbox }) => {
  if (chromiumSandbox) throw new Error('No usable sandbox!');
  return browser;
};
const sandboxes = () => launch.mock.calls.map(([options]) => options.chromiumSandbox);

async function launchTwice(platform, uid) {
  vi.resetModules();
  const { launchBrowser } = await import('../../src/cli/browser/launch.ts');
  vi.stubGlobal('process', { ...process, platform, getuid: () => uid });
  await launchBrowser('swiftshader');
  await launchBrowser('swiftshader');
}

beforeEach(() => {
  vi.resetAllMocks();
  vi.spyOn(console, 'error').mockImplementation(() => {});
  launch.mockResolvedValue(browser);
});
afterEach(() => vi.unstubAllGlobals());

test.each(['linux', 'darwin', 'win32'])('on %s the browser starts in its sandbox', async (platform) => {
  await launchTwice(platform, 1000);
  expect(sandboxes()).toEqual([true, true]);
  expect(console.error).not.toHaveBeenCalled();
});

test.each([
  ['root', 0, [false, false]],
  ['user namespaces', 1000, [true, false, false]],
])('without a sandbox, one line names the cause: %s', async (cause, uid, expected) => {
  launch.mockImplementation(onlyWithoutSandbox);
  await launchTwice('linux', uid);
  expect(sandboxes()).toEqual(expected);
  expect(console.error).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(cause));
});

test('a browser that starts neither way is an error, and the sandbox is not blamed', async () => {
  launch.mockRejectedValue(new Error('libnss3.so is missing'));
  await expect(launchTwice('linux', 1000)).rejects.toThrow('chrome did not start: libnss3.so');
  expect(console.error).not.toHaveBeenCalled();
});

test('where every user has a sandbox, a failed start does not give it up', async () => {
  launch.mockImplementation(onlyWithoutSandbox);
  await expect(launchTwice('darwin', 1000)).rejects.toThrow('chrome did not start');
});

test('a start that seeks a GPU asks for the fast one, by both spellings', async () => {
  const { attemptsFor } = await import('../../src/cli/browser/backends.ts');
  vi.stubGlobal('process', { ...process, platform: 'win32' });
  expect(attemptsFor('auto')[0].flags).toEqual(
    expect.arrayContaining(['--force-high-performance-gpu', '--force_high_performance_gpu']),
  );
});
