import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { skyAssets } from './scripts/sky-assets.ts';

export default defineConfig({
  // Relative, so that the built site works under any path.
  base: './',
  appType: 'mpa',
  plugins: [skyAssets()],
  assetsInclude: ['**/*.{exr,hdr,pfm,ply}'],
  worker: { format: 'es', plugins: () => [skyAssets()] },
  optimizeDeps: {
    // A dependency first met in a worker or a lazy import would make the dev server reload the page.
    entries: ['*.html', 'src/**/*.ts', '!src/cli/**', '!src/library/embedded/**', 'tests/**/probes/**/*.js'],
  },
  // Has `vite build` build both environments.
  builder: {},
  environments: {
    client: {
      build: {
        outDir: 'dist/site',
        target: 'es2023',
        license: { fileName: 'licenses.md' },
        rolldownOptions: { input: ['index.html', 'three.html', 'headless.html'] },
      },
    },
    ssr: {
      // An installed package has no development dependencies, so those are bundled.
      resolve: { noExternal: true, external: Object.keys(manifest.dependencies) },
      build: {
        outDir: 'dist/cli',
        target: 'node20',
        license: { fileName: 'licenses.md' },
        copyPublicDir: false,
        rolldownOptions: { input: 'src/cli/index.ts', output: { chunkFileNames: '[name].js' } },
      },
    },
  },
});
