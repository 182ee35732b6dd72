import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig, normalizePath, type Plugin } from 'vite';
import { declarations } from './scripts/declarations.ts';
import { skyAssets } from './scripts/sky-assets.ts';

const embedded = (name: string) =>
  normalizePath(fileURLToPath(new URL(`src/library/embedded/${name}`, import.meta.url)));

/** The worker is one string, so it asks the page for skies and decoders, which then load only when used. */
function assetsFromPage(): Plugin {
  return {
    name: 'caplight:assets-from-page',
    enforce: 'pre',
    load(id) {
      if (!/virtual:skies\/|\.wasm\?/.test(id)) return;
      return `import { askPage } from ${JSON.stringify(embedded('ask-page.ts'))};
        export default await askPage('${basename(id.split('?')[0])}');`;
    },
  };
}

export default defineConfig({
  plugins: [skyAssets({ asModules: true }), declarations()],
  publicDir: false,
  resolve: { alias: { './start-worker.ts': embedded('start-worker.ts') } },
  // Vite leaves this to a library's user, who may have no bundler.
  define: { 'process.env.NODE_ENV': '"production"' },
  worker: {
    format: 'es',
    plugins: () => [assetsFromPage(), skyAssets({ asModules: true })],
    rolldownOptions: { output: { codeSplitting: false, minify: true } },
  },
  build: {
    outDir: 'dist/library',
    target: 'es2023',
    license: { fileName: 'licenses.md' },
    lib: { entry: { index: 'src/index.ts', three: 'src/three/index.ts' }, formats: ['es'] },
    rolldownOptions: { external: [/^three$/] },
  },
});
