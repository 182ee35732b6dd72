import { existsSync } from 'node:fs';
import { canUseApt, findOnPath, installWithApt, MESA_PACKAGES } from '../../dist/cli/index.js';

const USUAL_PLACES = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];

/** What `find` finds, if need be after apt has installed `packages`. Failing that, the script ends with `advice`. */
function ensure(find, packages, advice) {
  if (!find() && canUseApt()) {
    console.error(`Installing ${packages.join(', ')} with apt.`);
    installWithApt(packages);
  }
  const path = find();
  if (path) return path;
  console.error(`error: ${advice}`);
  process.exit(1);
}

function findFirefox() {
  return (
    process.env.CAPLIGHT_FIREFOX ||
    findOnPath('firefox-esr') ||
    findOnPath('firefox') ||
    USUAL_PLACES.find((path) => existsSync(path))
  );
}

export function ensureFirefox() {
  const advice = 'Found no Firefox. Install it, or set CAPLIGHT_FIREFOX to its path.';
  return ensure(findFirefox, ['firefox-esr', 'libgl1', ...MESA_PACKAGES], advice);
}

export function lacksDisplay() {
  return process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
}

export function ensureXvfb() {
  const advice = 'Firefox needs a screen for WebGL. Run this on a desktop, or install xvfb and xauth.';
  return ensure(() => findOnPath('xauth') && findOnPath('xvfb-run'), ['xvfb', 'xauth'], advice);
}
