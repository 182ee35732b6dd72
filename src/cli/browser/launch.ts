import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { DeviceError, messageOf } from '../../core/errors.ts';
import { removeAtExit } from '../temporary.ts';
import { attemptsFor, deviceKind, type Attempt, type Backend } from './backends.ts';
import { ensureBrowser, MESA_PACKAGES } from './install.ts';

const COMMON_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  // A software rasteriser can take longer over one shader than the watchdog allows.
  '--disable-gpu-watchdog',
  // Otherwise Chromium refuses new contexts to a page that has lost one.
  '--disable-domain-blocking-for-3d-apis',
];

interface LaunchedBrowser {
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

/** Once a start has shown this, later ones neither try the sandbox nor say so again. */
let lacksSandbox = false;

/** Starts in the sandbox if it can. Only Linux lacks one: for root, and where user namespaces are forbidden. */
async function start(executablePath: string, { flags, env }: Attempt, TMPDIR: string): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  const options = {
    executablePath,
    args: [...COMMON_FLAGS, ...flags],
    env: { ...process.env, ...env, TMPDIR },
  };
  const launch = (chromiumSandbox: boolean) => chromium.launch({ ...options, chromiumSandbox });
  const fail = (error: unknown): never => {
    throw new DeviceError(`${executablePath} did not start: ${messageOf(error).split('\n')[0]}`);
  };
  if (process.platform !== 'linux') return launch(true).catch(fail);
  if (lacksSandbox) return launch(false).catch(fail);

  const isRoot = process.getuid?.() === 0;
  const sandboxed = isRoot ? undefined : await launch(true).catch(() => undefined);
  if (sandboxed) return sandboxed;
  const browser = await launch(false).catch(fail);
  lacksSandbox = true;
  const obstacle = isRoot ? 'does not work for root' : 'did not start (it needs user namespaces)';
  console.error(`note: the browser runs without its sandbox, which ${obstacle}.`);
  return browser;
}

/** Starts a headless browser. Chromium falls back without a word, so the renderer string decides what it got. */
export async function launchBrowser(backend: Backend): Promise<LaunchedBrowser> {
  const executablePath = await ensureBrowser();
  let offered: string | undefined;
  for (const attempt of attemptsFor(backend)) {
    // A browser that is cut short leaves its own temporary files behind.
    const folder = await mkdtemp(join(tmpdir(), 'caplight-'));
    const remove = removeAtExit(folder);
    const browser = (await start(executablePath, attempt, folder)).on('disconnected', remove);
    try {
      const opening = browser
        .newPage()
        .then(async (page) => ({ page, device: await page.evaluate(readRenderer) }));
      const { mostSeconds } = attempt;
      const late = mostSeconds
        ? [setTimeout(1000 * mostSeconds, null, { ref: false }).then(() => Promise.reject())]
        : [];
      const { page, device } = await Promise.race([opening, ...late]);
      if (device && deviceKind(device) === attempt.kind) return { browser, page, device };
      offered = device;
    } catch {
      // A driver that crashes or hangs the page is one more back end that does not work.
    }
    await browser.close();
  }
  const advice = backend === 'llvmpipe' ? ` It needs Linux with Mesa (${MESA_PACKAGES.join(', ')}).` : '';
  throw new DeviceError(
    `The back end "${backend}" is not available: ${executablePath} offers ${offered ?? 'no WebGL2'}.${advice}`,
  );
}
