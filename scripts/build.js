import { BUILDS, ensureBuilt, ensurePackages } from './checkout.js';

// npx runs `prepare` too, with its output hidden. There the launcher builds instead, and can be heard.
if (process.env.npm_command !== 'exec') {
  ensurePackages();
  for (const build of Object.values(BUILDS)) await ensureBuilt(build);
}
