import { decodeSrgb } from '../../core/image.ts';
import { textureOf, type Texture } from '../../scene/layered.ts';
import { extensionOf } from '../files.ts';
import { textureOrWarning } from '../polygons/appearance.ts';
import type { Context } from './context.ts';
import type { Parameters } from './parameters.ts';
import { combine, patternOfValues, type Pattern } from './pattern.ts';

const GREY: Pattern = [0.5, 0.5, 0.5];

/** 0 where pbrt's `tex1` shows, which is at the bottom left. */
const CHECKS = {
  name: 'checkerboard',
  width: 2,
  height: 2,
  pixels: Uint8Array.from([255, 0, 0, 255].flatMap((own) => [own, own, own, 255])),
};

export const mix = (from: number, to: number, share: number) => from + (to - from) * share;

/** pbrt's v runs upwards, and a mesh's downwards. The image covers `period` units. */
function placementOf(parameters: Parameters, context: Context, period = 1): Partial<Texture> {
  const mapping = parameters.string('mapping', 'uv');
  if (mapping !== 'uv') context.warn(`textures with the mapping "${mapping}" follow the mesh's UVs.`);
  const [su, sv] = ['uscale', 'vscale'].map((name) => parameters.number(name, 1) / period);
  const [du, dv] = ['udelta', 'vdelta'].map((name) => parameters.number(name, 0) / period);
  if (parameters.string('wrap') === 'black') context.warn('textures with the wrap "black" are clamped.');
  const wrap = ['clamp', 'black'].includes(parameters.string('wrap')) ? 'clamp' : 'repeat';
  return { transform: [su, 0, du, 0, sv, 1 - sv - dv], wrap: [wrap, wrap] };
}

async function readPicture(parameters: Parameters, context: Context): Promise<Pattern | undefined> {
  const name = parameters.string('filename');
  const placement = {
    ...placementOf(parameters, context),
    ...(parameters.string('filter') === 'point' && { filter: 'nearest' as const }),
  };
  if (['exr', 'pfm', 'hdr'].includes(extensionOf(name))) {
    return textureOrWarning(context.warnings, async () => {
      const { width, height, data } = await context.readFloatImage(name);
      const { texture, curve } = patternOfValues(name, width, height, data);
      return { texture: { ...texture, ...placement }, curve };
    });
  }
  const image = await context.readImage(context.path, name);
  const [encoding, gamma] = parameters.string('encoding', 'sRGB').split(' ');
  const power = Number(gamma) || 1;
  return (
    image && {
      texture: textureOf(image, placement),
      curve: encoding === 'sRGB' ? decodeSrgb : (code) => code ** power,
    }
  );
}

export async function readTexture(
  kind: 'float' | 'spectrum',
  type: string,
  parameters: Parameters,
  context: Context,
): Promise<Pattern> {
  const input = (name: string, fallback: number, own = kind) =>
    context.patternOf(parameters, name, fallback, own);
  switch (type) {
    case 'constant':
      return input('value', 1);
    case 'scale':
      return combine([input('tex', 1), input('scale', 1, 'float')], (value, scale) => value * scale);
    case 'mix':
      return combine([input('tex1', 0), input('tex2', 1), input('amount', 0.5, 'float')], mix);
    case 'checkerboard': {
      if (parameters.number('dimension', 2) !== 2) context.warn("solid checkerboards follow the mesh's UVs.");
      const texture = textureOf(CHECKS, { ...placementOf(parameters, context, 2), filter: 'nearest' });
      return combine([input('tex1', 1), input('tex2', 0), { texture, curve: (code) => code }], mix);
    }
    case 'imagemap': {
      const [scale, inverts] = [parameters.number('scale', 1), parameters.flag('invert', false)];
      const picture = (await readPicture(parameters, context)) ?? GREY;
      return combine([picture], (value) => (inverts ? Math.max(1 - scale * value, 0) : scale * value));
    }
  }
  context.warn(`textures of the type "${type}" are one plain colour.`);
  if (type === 'dots') return input('outside', 0);
  return type === 'directionmix' ? combine([input('tex1', 0), input('tex2', 1), GREY], mix) : GREY;
}
