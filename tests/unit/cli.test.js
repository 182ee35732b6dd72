import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { deviceKind } from '../../src/cli/browser/backends.ts';
import { findBrowser } from '../../src/cli/browser/find.ts';
import { startJobServer } from '../../src/cli/job-server.ts';
import { progressLine } from '../../src/cli/output.ts';
import { temporaryFolder } from '../support/folder.js';

const folder = temporaryFolder({ chromium: '', 'my-browser': '', 'google-chrome': '' });

test.each([
  ['ANGLE (Mesa/X.org, llvmpipe (LLVM 15.0.6 256 bits), OpenGL ES 3.2)', 'llvmpipe'],
  ['ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device (Subzero)), SwiftShader driver)', 'swiftshader'],
  ['ANGLE (Microsoft, Microsoft Basic Render Driver Direct3D11)', 'software'],
  ['ANGLE (AMD, AMD Radeon Graphics (radeonsi, LLVM 15.0.7), OpenGL ES 3.2)', 'gpu'],
])('%s is %s', (renderer, kind) => {
  expect(deviceKind(renderer)).toBe(kind);
});

describe.skipIf(process.platform === 'win32')('finding a browser', () => {
  for (const name of ['chromium', 'my-browser']) chmodSync(join(folder, name), 0o755);

  test('takes the first program on the PATH', async () => {
    expect(await findBrowser({ PATH: folder })).toBe(join(folder, 'chromium'));
  });

  test('prefers the setting', async () => {
    expect(await findBrowser({ PATH: folder, CAPLIGHT_BROWSER: 'my-browser' })).toBe(
      join(folder, 'my-browser'),
    );
  });

  test('does not pass over a wrong setting', async () => {
    await expect(findBrowser({ PATH: folder, CAPLIGHT_BROWSER: 'typo' })).rejects.toThrow(/^typo: /);
  });
});

test('the progress line shows the share done and the time left', () => {
  expect(progressLine('Rendering', 0.25, 30)).toBe(
    'Rendering [######------------------]  25%  1 min 30 s left',
  );
});

test('the job server hands out only what it was given, once, and only with the secret', async ({
  onTestFinished,
}) => {
  const server = await startJobServer();
  onTestFinished(server.close);
  const { origin, pathname } = new URL(server.base);
  const url = server.offer(Uint8Array.of(1, 2, 3));
  const statusOf = async (address) => (await fetch(address)).status;

  expect(await statusOf(url.replace(pathname, '/'))).toBe(404);
  expect(await statusOf(`${origin}/headless.html`)).toBe(404);
  expect(await statusOf(`${server.base}package.json`)).toBe(404);
  const response = await fetch(url);
  expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([1, 2, 3]);
  expect(response.headers.get('content-security-policy')).toContain("default-src 'self'");
  expect(await statusOf(url)).toBe(404);
});
