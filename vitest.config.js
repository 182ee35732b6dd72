import { defineConfig } from 'vitest/config';
import { skipReporter } from './tests/support/skip-reporter.js';

/** These would take `npm test` past ten minutes on two cores with no GPU. `npm run test:long` runs them. */
const LONG = [
  'tests/e2e/{access,bench-view,capabilities,check,cli-compare,cli-info,cli-render,compare-view,context-loss,leaks,open,screens,variants}.test.js',
  'tests/e2e/{compare-layout,device,first-screen,interrupt,live-picture}.test.js',
  'tests/e2e/{cache-view,controls,kept-work,random-walk,sets,true-records}.test.js',
  'tests/e2e/released-*.test.js',
  'tests/{e2e,gpu}/stated-density.test.js',
  'tests/e2e/{cli-bench,cli-diff,clients}.test.js',
  'tests/gpu/{cache,check,compare,hurts,scattering}.test.js',
  'tests/gpu/{accumulation,albedo,backdrop,bsdf,export,renderers,touching}.test.js',
  'tests/e2e/{editor,site}.test.js',
];

const inBrowser = (test) => ({
  extends: true,
  test: { ...test, globalSetup: 'tests/support/global-setup.js' },
});

export default defineConfig({
  assetsInclude: ['**/*.{exr,hdr,pfm,ply}'],
  test: {
    reporters: ['default', skipReporter],
    // One software rasteriser already uses every core.
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['tests/unit/**/*.test.js'] } },
      inBrowser({ name: 'browser', include: ['tests/{gpu,e2e}/**/*.test.js'], exclude: LONG }),
      inBrowser({ name: 'long', include: LONG }),
    ],
  },
});
