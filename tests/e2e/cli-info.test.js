import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { temporaryFolder } from '../support/folder.js';
import { pfm } from '../unit/fixtures/files.js';
import { imageFile } from '../unit/fixtures/images.js';

const MAPS = ['MAPS\\FLAG.PNG', 'C:\\art\\uastc.ktx2', 'flag.tga', 'cut.png', '../private.txt'];
const MODEL = {
  'a model/é.OBJ': Buffer.from(
    'mtllib É.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\n' +
      MAPS.map((_, i) => `usemtl m${i}\nf 1/1 2/1 3/1 4/1\n`).join(''),
  ),
  'a model/é.mtl': Buffer.from(MAPS.map((map, i) => `newmtl m${i}\nmap_Kd ${map}\n`).join('')),
  'a model/maps/flag.png': imageFile('flag.png'),
  'a model/uastc.ktx2': imageFile('uastc.ktx2'),
  'a model/textures/flag.tga': imageFile('flag.tga'),
  'a model/cut.png': imageFile('flag.png').subarray(0, 40),
  'private.txt': imageFile('flag.png'),
};
const cwd = temporaryFolder({
  ...MODEL,
  'model.zip': zipSync(MODEL),
  'sky.pfm': pfm('PF\n2 1\n-1\n', [1, -2, NaN, 3, 4, 5]),
  'cut.exr': imageFile('piz.exr').subarray(0, 100),
});

async function info(file) {
  const { status, stdout, stderr } = await runCli(['info', file, '--json'], { cwd });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test.each(['a model/é.OBJ', 'model.zip'])('%s finds its textures, and warns of the rest', async (file) => {
  const { warnings, ...facts } = await info(file);
  expect(facts).toMatchObject({ triangles: 10, materials: 5, textures: 3 });
  expect(warnings.join('\n')).toMatch(/cut\.png: .*cut short/);
  expect(warnings.join('\n')).toMatch(/private\.txt: .*not followed/);
});

test('an image has its size, and its mean as decoded', async () => {
  expect(await info('sky.pfm')).toMatchObject({
    width: 2,
    height: 1,
    mean: [2, 1, 2.5],
    warnings: [expect.stringContaining('NaN')],
  });
});

test('a damaged file exits with 2 and its reason', async () => {
  expect(await runCli(['info', 'cut.exr'], { cwd })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(
      /^(note: .*sandbox.*\n)?error: cut\.exr: cannot be read as EXR: it is cut short or damaged\n$/,
    ),
  });
});

test("render never overwrites a model's texture", async () => {
  const out = 'a model/maps/flag.png';
  const result = await runCli(['render', 'a model/é.OBJ', '--out', out, '--size', '4x4', '--spp', '1'], {
    cwd,
  });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('would be overwritten') });
  expect(readFileSync(join(cwd, out))).toEqual(imageFile('flag.png'));
});
