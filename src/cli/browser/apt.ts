import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { findOnPath } from './find.ts';

export function canUseApt(): boolean {
  return process.getuid?.() === 0 && findOnPath('apt-get') !== undefined;
}

/** Ubuntu's `chromium` is a stub for a snap, which cannot run in a container. */
export function aptHasChromium(): boolean {
  try {
    return !/^ID(_LIKE)?=.*ubuntu/m.test(readFileSync('/etc/os-release', 'utf8'));
  } catch {
    return true;
  }
}

export function missingAptPackages(packages: string[]): string[] {
  return packages.filter((name) => {
    const { stdout } = spawnSync('dpkg-query', ['--show', '--showformat=${Status}', name], {
      encoding: 'utf8',
    });
    return !stdout?.includes('ok installed');
  });
}

/** Returns whether it worked. All output goes to standard error, since standard output may carry JSON. */
export function installWithApt(packages: string[]): boolean {
  const apt = (...args: string[]) =>
    spawnSync('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=120', ...args], {
      stdio: ['ignore', process.stderr, process.stderr],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    }).status === 0;
  // One unreachable source fails the update, though the others may still have the packages.
  apt('update');
  return apt('install', '--yes', '--no-install-recommends', ...packages);
}
