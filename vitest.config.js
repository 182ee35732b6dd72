import { defineConfig } from 'vitest/config';

export default defineConfig({
  assetsInclude: ['**/*.{exr,hdr,pfm,ply}'],
  test: {
    // One software rasteriser already uses every core.
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['tests/unit/**/*.test.js'] } },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['tests/{gpu,e2e}/**/*.test.js'],
          globalSetup: 'tests/support/global-setup.js',
        },
      },
    ],
  },
});
