// Runs the manual's commands on stand-ins for the reader's files.
import { mkdtempSync, readFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { Document, NodeIO } from '@gltf-transform/core';
import { runCli } from '../support/cli.js';
import { ROOT, SAMPLER_EXAMPLES, SCENE_EXAMPLES } from './pages.js';

const TINY_PICTURE = ['--size', '16x16', '--spp', '2'];
/** The last of a repeated flag counts, so these go after the example's own. */
const CHEAPLY = {
  render: TINY_PICTURE,
  compare: [...TINY_PICTURE, '--spp', '16', '--no-time'],
  bench: ['--quick'],
};

function triangleGlb() {
  const document = new Document();
  const corners = new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]);
  const positions = document
    .createAccessor()
    .setType('VEC3')
    .setArray(corners)
    .setBuffer(document.createBuffer());
  const mesh = document.createMesh();
  // The materials that the manual's `overrides` name.
  for (const name of ['Paint', 'Rims']) {
    mesh.addPrimitive(
      document
        .createPrimitive()
        .setAttribute('POSITION', positions)
        .setMaterial(document.createMaterial(name)),
    );
  }
  document.createScene().addChild(document.createNode().setMesh(mesh));
  return new NodeIO().writeBinary(document);
}

/** For each kind of file, something to put under the name that an example uses. */
export const STAND_INS = {
  '.json': () => SCENE_EXAMPLES.find(({ page }) => page === 'docs/scene-file.md').text,
  '.glsl': () => SAMPLER_EXAMPLES.find(({ page }) => page === 'docs/your-sampler.md').text,
  '.glb': triangleGlb,
  '.ply': () => readFileSync(join(ROOT, 'tests/reference/knot.ply')),
  '.pbrt': () => readFileSync(join(ROOT, 'tests/pbrt/small/left-handed.pbrt')),
  '.hdr': () => readFileSync(join(ROOT, 'tests/reference/sky.hdr')),
  '.exr': () => readFileSync(join(ROOT, 'tests/flip/cornell.exr')),
};

/** What went wrong with one example, if anything did. */
export async function faultOfExample(args) {
  const cwd = mkdtempSync(join(tmpdir(), 'caplight-docs-'));
  const out = args.find((_, i) => args[i - 1] === '--out');
  try {
    for (const name of args.filter((arg) => arg !== out)) {
      const standIn = STAND_INS[extname(name)];
      if (standIn) writeFileSync(join(cwd, name), await standIn());
    }
    const { status, stderr } = await runCli([...args, ...(CHEAPLY[args[0]] ?? [])], { cwd });
    if (status !== 0) return `Exit status ${status}: ${stderr}`;
    return out && !existsSync(join(cwd, out.split('{')[0])) ? `It did not write ${out}` : undefined;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
