// Installs what a checkout lacks. With --tests, that includes the tools that the tests check against.
import { prepareCheckout } from './checkout.js';

/** oiiotool reads our EXR files, and glslangValidator our shaders. */
const TEST_TOOLS = ['openimageio-tools', 'glslang-tools'];

await prepareCheckout();
const { canUseApt, ensureBrowser, installWithApt, MESA_PACKAGES, missingAptPackages } =
  await import('../dist/cli/index.js');
const forTests = process.argv.includes('--tests');

try {
  await ensureBrowser();
} catch (error) {
  console.error(`${forTests ? 'error' : 'warning'}: ${error.message}`);
  // The page itself opens in any browser with WebGL2.
  if (forTests) process.exit(1);
}

const missing = forTests && canUseApt() ? missingAptPackages([...MESA_PACKAGES, ...TEST_TOOLS]) : [];
if (missing.length > 0) {
  console.error(`Installing ${missing.join(', ')} with apt.`);
  if (!installWithApt(missing))
    console.error('warning: apt failed. Tests that need those tools will be skipped.');
}
