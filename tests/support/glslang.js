import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const hasGlslang = spawnSync('glslangValidator', ['--version']).status === 0;

/** What Khronos's reference compiler says against each `{ name, source }`. One process takes them all. */
export function glslangFaults(shaders) {
  const cwd = mkdtempSync(join(tmpdir(), 'caplight-glsl-'));
  try {
    const files = shaders.map(({ name }, i) => `${i}.${name.includes('.vert') ? 'vert' : 'frag'}`);
    files.forEach((file, i) => writeFileSync(join(cwd, file), shaders[i].source));
    const { status, stdout, stderr } = spawnSync('glslangValidator', files, { cwd, encoding: 'utf8' });
    const faults = [...stdout.matchAll(/^(\d+)\.\w+\r?\n((?:ERROR|WARNING).*)/gm)].map(
      ([, i, message]) => `${shaders[i].name}: ${message}`,
    );
    if (status !== 0 && faults.length === 0) throw new Error(`glslangValidator failed: ${stdout}${stderr}`);
    return faults;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
