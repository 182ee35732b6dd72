import { defineConfig } from 'vite';
import { skyAssets } from './scripts/sky-assets.ts';

export default defineConfig({
  // Relative, so that the built site works under any path.
  base: './',
  appType: 'mpa',
  plugins: [skyAssets()],
  assetsInclude: ['**/*.{exr,hdr,pfm,ply}'],
  worker: { format: 'es' },
  optimizeDeps: {
    // A dependency first met in a worker or a lazy import would make the dev server reload the page.
    entries: ['*.html', 'src/**/*.ts', '!src/cli/**', 'tests/**/probes/**/*.js'],
  },
  build: {
    outDir: 'dist/site',
    target: 'es2023',
    chunkSizeWarningLimit: 1000,
  },
});
