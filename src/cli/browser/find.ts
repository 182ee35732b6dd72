import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { InputError } from '../../core/errors.ts';

const COMMANDS = [
  'google-chrome-stable',
  'google-chrome',
  'chromium',
  'chromium-browser',
  'chrome',
  'microsoft-edge-stable',
  'microsoft-edge',
  'msedge',
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findOnPath(command: string, env = process.env): string | undefined {
  const name = process.platform === 'win32' ? `${command}.exe` : command;
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'darwin') {
    return ['Google Chrome', 'Chromium', 'Microsoft Edge'].flatMap((name) =>
      ['/', homedir()].map((root) => join(root, 'Applications', `${name}.app`, 'Contents/MacOS', name)),
    );
  }
  if (process.platform === 'win32') {
    const roots = [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']];
    return [
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ].flatMap((path) => roots.flatMap((root) => (root ? join(root, path) : [])));
  }
  return [
    '/opt/google/chrome/chrome',
    '/usr/bin/chromium',
    '/snap/bin/chromium',
    '/opt/microsoft/msedge/msedge',
  ];
}

/** The browser that CAPLIGHT_BROWSER names, else an installed Chrome, Chromium or Edge, else Playwright's. */
export async function findBrowser(env = process.env): Promise<string | undefined> {
  const chosen = env.CAPLIGHT_BROWSER;
  if (chosen) {
    const path = isProgram(chosen) ? chosen : findOnPath(chosen, env);
    if (!path) throw new InputError(`${chosen}: CAPLIGHT_BROWSER names it, but it is not a program.`);
    return path;
  }
  const installed = [...COMMANDS.flatMap((name) => findOnPath(name, env) ?? []), ...usualPlaces(env)].find(
    isProgram,
  );
  if (installed) return installed;
  const { chromium } = await import('playwright-core');
  return [chromium.executablePath()].find(isProgram);
}
