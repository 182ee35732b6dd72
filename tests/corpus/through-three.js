// Holds glTF models that come through three's loader and `fromThree` against the same files loaded directly.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { withServer } from '../bench/harness.js';

const FOLDER = resolve(import.meta.dirname, '../../../shared/corpus/gltf');
const MODELS = [
  'DamagedHelmet.glb',
  'Fox.glb',
  'ClearCoatTest.glb',
  'GlassVaseFlowers.glb',
  'NormalTangentMirrorTest.glb',
  'TextureTransformTest/TextureTransformTest.gltf',
];
const PICTURE = { width: 96, height: 64, samples: 64 };

/** The two have one seed, so most of their paths are the same. The noise is that between two seeds. */
const MOST_SHARE_OF_NOISE = 0.5;

const error = (a, b) => a.reduce((sum, x, at) => sum + (x - b[at]) ** 2 / (((x + b[at]) / 2) ** 2 + 0.01), 0);

const models = process.argv.length > 2 ? process.argv.slice(2) : MODELS;
await withServer([FOLDER], (inBrowser) =>
  inBrowser('auto', async ({ call }) => {
    for (const name of models) {
      const url = `/@fs${pathToFileURL(resolve(FOLDER, name)).pathname}`;
      const { pictures, warnings } = await call('through-three', 'traceBothWays', url, PICTURE);
      const [otherSeed, direct, converted] = pictures;
      const share = error(direct, converted) / error(direct, otherSeed);
      const agrees = share < MOST_SHARE_OF_NOISE;
      console.log(`${agrees ? 'ok  ' : 'FAIL'} ${name}: the difference is ${share.toFixed(3)} of the noise`);
      for (const warning of warnings) console.log(`       ${warning}`);
      if (!agrees) process.exitCode = 1;
    }
  }),
);
