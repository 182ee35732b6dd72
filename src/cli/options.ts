import { Option, type Command } from 'commander';
import { MAX_SEED } from '../core/random.ts';
import { decodeText } from '../loaders/text.ts';
import { DEFAULT_LOOK, TONE_MAPS } from '../render/look.ts';
import { isSamplerName, SAMPLERS, type Sampler, type SamplerName } from '../core/samplers.ts';
import { BUILT_IN_SCENES, BUILT_IN_SKIES } from '../scene/catalog.ts';
import { MAX_BOUNCES, MAX_SAMPLES, SEQUENCES } from '../scene/scene.ts';
import { BACKENDS } from './browser/backends.ts';
import { readInputFile, resolveSource } from './files.ts';
import type { SceneRequest } from './page/scene-request.ts';
import { integerIn, numberIn, parseSize, type Size } from './parsers.ts';

export interface SceneOptions extends Pick<SceneRequest, 'material' | 'bounces' | 'sequence'> {
  spp: number;
  size: Size;
  seed: number;
  env?: string;
}

/** The input and the flags of every command that draws a scene. */
export function addSceneOptions(command: Command, defaults: { size: string; spp: number }): Command {
  return command
    .argument(
      '<input>',
      'a scene file, a model (glTF, GLB, OBJ, PLY), a zip of them, or the name of a built-in scene',
    )
    .option('--spp <n>', 'samples a pixel', integerIn(1, MAX_SAMPLES), defaults.spp)
    .addOption(
      new Option('--size <WxH>', 'image size in pixels')
        .argParser(parseSize)
        .default(parseSize(defaults.size), defaults.size),
    )
    .option(
      '--bounces <n>',
      "most scattering events on a path (default: the scene's)",
      integerIn(0, MAX_BOUNCES),
    )
    .option('--seed <n>', 'seed of the random numbers', integerIn(0, MAX_SEED), 0)
    .addOption(
      new Option(
        '--sequence <name>',
        "where paths get their numbers (default: the scene's, or sobol)",
      ).choices(Object.keys(SEQUENCES)),
    )
    .option('--env <file>', "a lat-long HDR, EXR or PFM image, or a built-in sky, in place of the scene's")
    .addOption(
      new Option('--material <type>', 'replace every material that emits nothing').choices([
        'conductor',
        'dielectric',
      ]),
    )
    .addHelpText(
      'after',
      `\nBuilt-in scenes: ${Object.keys(BUILT_IN_SCENES).join(', ')}\nBuilt-in skies: ${Object.keys(BUILT_IN_SKIES).join(', ')}`,
    );
}

export function addLookOptions(command: Command): Command {
  return command
    .option('--exposure <stops>', 'exposure of a PNG', numberIn(-32, 32), DEFAULT_LOOK.exposure)
    .addOption(
      new Option('--tone-map <name>', 'tone map of a PNG')
        .choices(Object.keys(TONE_MAPS))
        .default(DEFAULT_LOOK.toneMap),
    );
}

export async function toSceneRequest(
  input: string,
  { env, material, bounces, sequence }: SceneOptions,
): Promise<SceneRequest> {
  return {
    input: await resolveSource(input, BUILT_IN_SCENES, 'scene'),
    env: env === undefined ? undefined : await resolveSource(env, BUILT_IN_SKIES, 'sky'),
    material,
    bounces,
    sequence,
  };
}

export const SAMPLER_CHOICES = `${Object.keys(SAMPLERS).join(', ')}, or a GLSL file`;

export function samplerOption(flags: string, description: string, fallback: SamplerName): Option {
  return new Option(flags, `${description}: ${SAMPLER_CHOICES}`).default(fallback);
}

/** A sampler's name, or else the path of a GLSL file. */
export async function toSampler(argument: string): Promise<Sampler> {
  if (isSamplerName(argument)) return argument;
  await resolveSource(argument, SAMPLERS, 'sampler');
  return { name: argument, glsl: decodeText(await readInputFile(argument)) };
}

export function backendOption(): Option {
  return new Option('--backend <name>', 'what draws; auto prefers a real GPU')
    .choices(BACKENDS)
    .default('auto');
}

export function jsonOption(): Option {
  return new Option('--json', 'print the result as one JSON object');
}
