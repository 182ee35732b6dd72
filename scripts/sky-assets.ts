import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Plugin } from 'vite';
import { isSkyName, PHOTOGRAPHED_SKIES } from '../src/scene/catalog.ts';

const ID = 'virtual:skies';

/**
 * `@pmndrs/assets` wraps each sky in a script, as base64. A build emits them as plain .exr files instead, which
 * are smaller and cost no parsing. The dev server, the tests and the library get the data URL, which `fetch`
 * reads just as well.
 */
export function skyAssets({ asModules = false } = {}): Plugin {
  return {
    name: 'caplight:sky-assets',
    resolveId: (id) => (id.startsWith(ID) ? `\0${id}` : undefined),
    load(id) {
      if (id === `\0${ID}`) {
        const entries = Object.keys(PHOTOGRAPHED_SKIES).map((name) => {
          if (asModules || this.environment.mode !== 'build')
            return `${name}: async () => (await import('${ID}/${name}')).default`;
          const source = Buffer.from(dataUrl(name).split(',')[1], 'base64');
          const file = this.emitFile({ type: 'asset', name: `${name}.exr`, source });
          return `${name}: async () => import.meta.ROLLUP_FILE_URL_${file}`;
        });
        return `export default { ${entries.join(', ')} };`;
      }
      const name = id.replace(`\0${ID}/`, '');
      return isSkyName(name) ? `export default '${dataUrl(name)}';` : undefined;
    },
  };
}

export function dataUrl(name: string): string {
  const file = createRequire(import.meta.url).resolve(`@pmndrs/assets/hdri/${name}.exr.js`);
  return readFileSync(file, 'utf8').split("'")[1];
}
