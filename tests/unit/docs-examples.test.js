import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import zlib from 'node:zlib';
import Ajv from 'ajv';
import { describe, expect, test, vi } from 'vitest';
import { dataUrl } from '../../scripts/sky-assets.ts';
import { readLink } from '../../src/app/link/format.ts';
import { createProgram, withDefaultCommand } from '../../src/cli/main.ts';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { samplerShader } from '../../src/render/sampler-shader.ts';
import { translateSampler } from '../../src/sampler/index.ts';
import { BUILT_IN_SKIES } from '../../src/scene/catalog.ts';
import { STAND_INS } from '../docs/commands.js';
import {
  BLOCKS,
  COMMAND_EXAMPLES,
  commandsIn,
  PAGES,
  ROOT,
  SAMPLER_EXAMPLES,
  SCENE_EXAMPLES,
  tokensOf,
} from '../docs/pages.js';
import { glslangFaults, hasGlslang } from '../support/glslang.js';

vi.mock('virtual:skies', () => ({
  default: Object.fromEntries(Object.keys(BUILT_IN_SKIES).map((name) => [name, async () => dataUrl(name)])),
}));

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

test('examples of every kind are found', () => {
  for (const examples of [SCENE_EXAMPLES, SAMPLER_EXAMPLES, COMMAND_EXAMPLES])
    expect(examples).not.toEqual([]);
});

test.each(SCENE_EXAMPLES)('scene %# in $page loads and fits the published schema', async ({ text }) => {
  const read = async (path) => (path === 'example.json' ? Buffer.from(text) : STAND_INS[extname(path)]());
  const scene = await loadScene('example.json', { read });
  expect(scene.objects.length).toBeGreaterThanOrEqual(JSON.parse(text).objects.length);

  const ajv = new Ajv({ strictTuples: false });
  ajv.validate(readJson('public/scene.schema.json'), JSON.parse(text));
  expect(ajv.errors).toBeNull();
});

test.skipIf(!hasGlslang).each(SAMPLER_EXAMPLES)('sampler %# in $page compiles', ({ page, text }) => {
  const source = samplerShader('passes/check.glsl', translateSampler({ name: page, glsl: text }));
  expect(glslangFaults([{ name: page, source }])).toEqual([]);
});

test('the recipe for a link makes one that opens', async () => {
  const { text } = BLOCKS.find(({ text }) => text.includes('zlib.deflateSync'));
  const { settings } = await readLink(runInNewContext(text, { zlib }));
  expect(settings).toMatchObject({ scene: 'cornell', look: { exposure: 1 } });
});

describe('the command line', () => {
  /** Reads the arguments as `caplight` does, and stops before the command's work. */
  function parse(args) {
    const program = createProgram();
    for (const command of program.commands) command.action(() => {}).configureOutput({ writeErr() {} });
    program.parse(withDefaultCommand(args), { from: 'user' });
  }

  test.each(COMMAND_EXAMPLES)('takes $line, from $page', ({ args }) => {
    expect(() => parse(args)).not.toThrow();
  });

  test('takes the examples in its own help', () => {
    let help = '';
    createProgram()
      .configureOutput({ writeOut: (text) => (help += text) })
      .outputHelp();
    expect(commandsIn(help)).not.toEqual([]);
    for (const args of commandsIn(help)) expect(() => parse(args)).not.toThrow();
  });

  test('would refuse an example with a wrong flag', () => {
    expect(() => parse(['check', 'caps', '--sed', '1'])).toThrow(/--sed/);
  });

  test('has no flag that the manual leaves out', () => {
    const code = PAGES.flatMap((page) => tokensOf(page, 'code', 'codespan')).map(({ text }) => text);
    const flags = createProgram().commands.flatMap(({ options }) => options.map(({ long }) => long));
    const documented = new Set(code.join(' ').match(/--[\w-]+/g));
    expect(flags.filter((flag) => !documented.has(flag))).toEqual([]);
  });
});

test.each(PAGES)('every `npm run` in %s names a script', (page) => {
  const { scripts } = readJson('package.json');
  const named = tokensOf(page, 'code', 'codespan').flatMap(
    ({ text }) => text.match(/(?<=npm run )[\w:-]+/g) ?? [],
  );
  expect(named.filter((name) => !Object.hasOwn(scripts, name))).toEqual([]);
});
