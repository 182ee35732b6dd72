import { InvalidArgumentError, Option as Flag, type Command } from 'commander';
import type { Size } from '../core/image.ts';
import { isMistakeName, mistakenSampler } from '../core/mistakes.ts';
import { isSamplerName, SAMPLERS, type Sampler } from '../core/samplers.ts';
import { decodeText } from '../loaders/text.ts';
import { BUILT_IN_SCENES, BUILT_IN_SKIES } from '../scene/catalog.ts';
import { schemaOf } from '../scene/option-schemas.ts';
import { givenOptions, OPTIONS, optionsIn, type Option, type OptionValues } from '../scene/options.ts';
import { BACKENDS, type Backend } from './browser/backends.ts';
import { readInputFile, resolveSource } from './files.ts';
import type { PictureRequest } from './page/jobs.ts';

export const SAMPLER_CHOICES = `${Object.keys(SAMPLERS).join(', ')}, or a GLSL, HLSL or WGSL file`;

export interface DeviceFlags {
  backend: Backend;
  json?: boolean;
}

export interface PictureFlags extends DeviceFlags, Omit<OptionValues, 'sampler' | 'samples'> {
  spp: number;
  size: Size;
  env?: string;
}

function placeholderOf(option: Option): string {
  if (option.type === 'boolean') return '';
  if (option.type === 'stops') return ' <n|auto>';
  return 'min' in option ? ' <n>' : ' <name>';
}

/** Adds the flag of an entry in the table of options. A scene's option has no default but the scene's value. */
export function addFlag(command: Command, name: string, option: Option): void {
  const long = option.flag ?? name.replace(/[A-Z]/g, '-$&').toLowerCase();
  const isScenes = option.scope === 'scene' || option.isTopLevel;
  const choices = option.type === 'sampler' ? `: ${SAMPLER_CHOICES}` : '';
  const help = `${option.help}${choices}${isScenes ? " (default: the scene's)" : ''}`;
  const flag = new Flag(`--${long}${placeholderOf(option)}`, help).default(
    isScenes ? undefined : option.default,
  );
  if ('choices' in option) flag.choices(Object.keys(option.choices));
  if ('min' in option || option.type === 'background') flag.argParser((text) => parseValue(text, option));
  command.addOption(flag);
  if (option.type === 'boolean') command.option(`--no-${long}`, `the opposite of --${long}`);
}

export function parseValue(text: string, option: Option): unknown {
  const isNumber = 'min' in option && text !== 'auto' && text.trim() !== '';
  const isFlag = option.type === 'boolean' && /^(true|false)$/.test(text);
  const value = isNumber ? Number(text) : isFlag ? text === 'true' : text;
  const { data, error } = schemaOf(option).safeParse(value);
  if (error) throw new InvalidArgumentError(`Expected ${error.issues[0].message}.`);
  return data;
}

export function parseNames<Name extends string>(text: string, known: readonly Name[]): Name[] {
  const names = text.split(',').map((name) => name.trim() as Name);
  if (names.every((name) => known.includes(name))) return names;
  throw new InvalidArgumentError(`Expected some of ${known.join(', ')}, with commas between.`);
}

function parseSize(text: string): Size {
  const [width, height] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (width > 0 && height > 0) return { width, height };
  throw new InvalidArgumentError('Expected a width and a height in pixels, such as 1920x1080.');
}

/** The input and the flags of every command that draws a scene. */
export function addPictureFlags(
  command: Command,
  { width, height, samples }: Size & { samples: number },
  input = '<input>',
) {
  const size = new Flag('--size <WxH>', 'image size in pixels').argParser(parseSize);
  const names = (table: object) => Object.keys(table).join(', ');
  command
    .argument(input, 'a scene file, a model, a zip of them, or the name of a built-in scene')
    .addOption(size.default({ width, height }, `${width}x${height}`))
    .option('--env <file>', "a lat-long image, or a built-in sky, in place of the scene's")
    .addHelpText(
      'after',
      `\nBuilt-in scenes: ${names(BUILT_IN_SCENES)}\nBuilt-in skies: ${names(BUILT_IN_SKIES)}`,
    );
  addFlag(command, 'samples', { ...OPTIONS.samples, default: samples });
  for (const [name, option] of optionsIn('staging')) addFlag(command, name, option);
  addFlag(command, 'camera', OPTIONS.camera);
  for (const [name, option] of optionsIn('scene', 'look')) addFlag(command, name, option);
  return addDeviceFlags(command);
}

export function addDeviceFlags(command: Command): Command {
  const backend = new Flag('--backend <name>', 'what draws; auto prefers a real GPU').choices(BACKENDS);
  return addJsonFlag(command.addOption(backend.default('auto')));
}

export function addJsonFlag(command: Command): Command {
  return command.option('--json', 'print the result as one JSON object');
}

export async function toPictureRequest(input: string, flags: PictureFlags): Promise<PictureRequest> {
  const { env, size, spp } = flags;
  return {
    scene: {
      input: await resolveSource(input, BUILT_IN_SCENES, 'scene'),
      env: env === undefined ? undefined : await resolveSource(env, BUILT_IN_SKIES, 'sky'),
    },
    options: {
      ...givenOptions(flags, 'scene', 'staging', 'picture', 'look', 'job'),
      ...size,
      samples: spp,
    },
  };
}

/** A sampler's name, or else the path of a file. */
export async function toSampler(argument: string): Promise<Sampler> {
  if (isSamplerName(argument)) return argument;
  if (isMistakeName(argument)) return mistakenSampler(argument);
  await resolveSource(argument, SAMPLERS, 'sampler');
  return { name: argument, glsl: decodeText(await readInputFile(argument)) };
}
