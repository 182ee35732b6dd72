import type { Browser, Page } from 'playwright-core';
import { DeviceError, messageOf } from '../../core/errors.ts';
import { attemptsFor, deviceKind, type Attempt, type Backend } from './backends.ts';
import { ensureBrowser, MESA_PACKAGES } from './install.ts';

const COMMON_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  // A software rasteriser can take longer over one shader than the watchdog allows.
  '--disable-gpu-watchdog',
];

export interface LaunchedBrowser {
  browser: Browser;
  /** An empty page, free to use. */
  page: Page;
  /** The WebGL renderer string. */
  device: string;
}

/** Runs in the page. */
function readRenderer(): string | undefined {
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl) return undefined;
  const info = gl.getExtension('WEBGL_debug_renderer_info');
  return gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER) as string;
}

async function start(executablePath: string, { flags, env }: Attempt): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  try {
    return await chromium.launch({
      executablePath,
      args: [...COMMON_FLAGS, ...flags],
      env: { ...process.env, ...env },
    });
  } catch (error) {
    throw new DeviceError(`${executablePath} did not start: ${messageOf(error).split('\n')[0]}`);
  }
}

/** Starts a headless browser. Chromium falls back without a word, so the renderer string decides what it got. */
export async function launchBrowser(backend: Backend): Promise<LaunchedBrowser> {
  const executablePath = await ensureBrowser();
  let offered: string | undefined;
  for (const attempt of attemptsFor(backend)) {
    const browser = await start(executablePath, attempt);
    try {
      const page = await browser.newPage();
      const device = await page.evaluate(readRenderer);
      if (device && deviceKind(device) === attempt.kind) return { browser, page, device };
      offered = device;
    } catch {
      // A driver that crashes the page is one more back end that does not work.
    }
    await browser.close();
  }
  const advice = backend === 'llvmpipe' ? ` It needs Linux with Mesa (${MESA_PACKAGES.join(', ')}).` : '';
  throw new DeviceError(
    `The back end "${backend}" is not available: ${executablePath} offers ${offered ?? 'no WebGL2'}.${advice}`,
  );
}
