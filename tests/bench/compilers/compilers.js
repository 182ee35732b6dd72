// Runs the compilers of real GPUs on a fragment shader. Neither needs its GPU.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OUTPUT } from '../harness.js';

const FOLDER = join(OUTPUT, 'compilers');

function run(line, environment = {}) {
  const [command, ...words] = line;
  const options = { cwd: FOLDER, encoding: 'utf8', env: { ...process.env, ...environment } };
  const { error, status, stdout, stderr } = spawnSync(command, words, options);
  if (error) throw new Error(`${command} is missing. docs/figures.md lists what to install.`);
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
  return stdout + stderr;
}

function toSpirv(stage, glsl) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, `shader.${stage}`), glsl.replace('300 es', '460'));
  return run(['glslangValidator', '-V', '-R', '--amb', '--aml', `shader.${stage}`]);
}

/** `chip` is one of Mesa's names, such as navi21. */
export function compileForAmd(glsl, chip) {
  toSpirv('vert', '#version 460\nvoid main() { gl_Position = vec4(gl_VertexIndex); }');
  toSpirv('frag', glsl);
  run(['gcc', join(import.meta.dirname, 'amd.c'), '-lvulkan', '-o', 'amd']);
  const [uniforms] = JSON.parse(run(['spirv-cross', 'frag.spv', '--reflect'])).ubos;
  const log = run(['./amd', uniforms.binding], {
    VK_LOADER_DRIVERS_SELECT: '*radeon*',
    RADV_FORCE_FAMILY: chip,
    RADV_DEBUG: 'shaderstats,nocache',
  });
  const figure = (name) => Number(log.split('Pixel Shader')[1].match(`\n${name}: (\\d+)`)[1]);
  return {
    instructions: figure('Instructions'),
    registers: figure('VGPRs'),
    spills: figure('Spilled VGPRs') + figure('Spilled SGPRs'),
  };
}

/** SPIRV-Cross writes the HLSL, so it is close to what Chrome hands over, but not the same. */
export function secondsInFxc(glsl, library) {
  toSpirv('frag', glsl);
  const asWebGl = ['--remove-unused-variables', '--force-zero-initialized-variables'];
  run(['spirv-cross', 'frag.spv', '--hlsl', '--shader-model', '50', ...asWebGl, '--output', 'frag.hlsl']);
  copyFileSync(library, join(FOLDER, 'fxc.dll'));
  run(['x86_64-w64-mingw32-gcc', join(import.meta.dirname, 'fxc.c'), '-o', 'fxc.exe']);
  return parseFloat(run(['wine', 'fxc.exe'], { WINEDEBUG: '-all' }));
}
