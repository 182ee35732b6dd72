// pbrt's materials. A diffuse surface, a conductor or a dielectric with no texture stays exactly what it is.
import { clamp } from '../../core/clamp.ts';
import { luminance } from '../../core/image.ts';
import { layeredMaterial, textureOf, type LayeredMaterial, type TextureSlot } from '../../scene/layered.ts';
import { METALS } from '../../scene/material-parameters.ts';
import { mediumOfColor } from '../../scene/medium.ts';
import type { Material, Medium, Rgb } from '../../scene/scene.ts';
import { UPGRADE, type Context } from './context.ts';
import type { Parameters } from './parameters.ts';
import { combine, fitToSlot, isConstant, meanOf, type Pattern } from './pattern.ts';
import { Fault } from './statements.ts';
import { mix } from './textures.ts';

/** A material before a shape gives it its light, its medium and its holes. */
export interface Finish {
  /** The nearest layered material: its numbers, and the patterns that take the place of some. */
  layers: Partial<LayeredMaterial>;
  patterns: { color: Pattern } & Partial<Record<TextureSlot, Pattern>>;
  /** The same in one of the plain types, if no pattern varies. */
  exact?: Material;
  /** It only bounds a medium. */
  isInterface?: boolean;
}

const WHITE: Rgb = [1, 1, 1];
const PLAIN = { name: '', emission: [0, 0, 0] as Rgb };
const OF_VERSION_3 =
  'matte plastic glass metal mirror uber substrate translucent disney fourier kdsubsurface'.split(' ');

const headOn = (eta: number, k = 0) => ((eta - 1) ** 2 + k ** 2) / ((eta + 1) ** 2 + k ** 2);
const share = (value: number) => clamp(value, 0, 1) || 0;

/** pbrt's parameters, which are the same for several materials, with a prefix where one has two surfaces. */
class Reader {
  readonly parameters: Parameters;
  readonly context: Context;

  constructor(parameters: Parameters, context: Context) {
    this.parameters = parameters;
    this.context = context;
  }

  color(name: string, fallback: number): Promise<Pattern> {
    return combine([this.context.patternOf(this.parameters, name, fallback, 'spectrum')], share);
  }

  mean(name: string, fallback: number): Promise<Rgb> {
    return meanOf(this.context.patternOf(this.parameters, name, fallback, 'spectrum'));
  }

  index(name: string, fallback: number): number {
    const index = this.parameters.rgb(name, fallback)[1];
    if (index > 0) return index;
    throw new Fault(`"${name}": expected an index above 0`);
  }

  /** GGX's two widths, and the one roughness that is nearest to them. */
  async roughness(prefix = '') {
    const { parameters, context } = this;
    const power = parameters.flag('remaproughness', true) ? 0.5 : 1;
    const along = (axis: string) => {
      const name = prefix + (parameters.has(`${prefix}${axis}roughness`) ? axis : '') + 'roughness';
      return context.patternOf(parameters, name, 0, 'float');
    };
    const widths = await Promise.all(
      [along('u'), along('v')].map((own) => combine([own], (value) => Math.max(value, 0) ** power)),
    );
    const alpha = (await Promise.all(widths.map(meanOf))).map(([own]) => own) as [number, number];
    const roughness = widths.every(isConstant)
      ? WHITE.map(() => share(((alpha[0] + alpha[1]) / 2) ** 0.5))
      : await combine([widths.find((own) => !isConstant(own))!], (width) => share(width ** 0.5));
    return { alpha, roughness: roughness as Pattern };
  }

  /** Its complex index, and what it reflects head on from within a coat of index `outer`. */
  async conductor(prefix = '', outer = 1) {
    const { parameters } = this;
    // With η = 1, a reflectance of 1 would need an infinite k.
    const kOf = (reflectance: number) =>
      2 * Math.sqrt(Math.min(reflectance, 0.9999) / (1 - Math.min(reflectance, 0.9999)));
    if (parameters.has('reflectance')) {
      const reflectance = await this.color('reflectance', 1);
      const color = await combine([reflectance], (own) => headOn(1 / outer, kOf(own) / outer));
      return { eta: WHITE, k: (await meanOf(reflectance)).map(kOf) as Rgb, color };
    }
    const part = async (name: 'eta' | 'k') =>
      parameters.has(prefix + name) ? this.mean(prefix + name, 0) : ([...METALS.copper[name]] as Rgb);
    const [eta, k] = [await part('eta'), await part('k')];
    return { eta, k, color: eta.map((own, at) => headOn(own / outer, k[at] / outer)) as Pattern };
  }

  /** What is left of a base's colour once light has bounced between it and the coat, which sends `trapped` of it back. */
  underCoat(color: Pattern, trapped: number, pathInThicknesses: number): Promise<Pattern> {
    const kept = Math.exp(-pathInThicknesses * Math.max(this.parameters.number('thickness', 0.01), 0));
    return combine([color], (own) => share((own * kept * (1 - trapped)) / (1 - own * kept * trapped)));
  }
}

/** The share of diffuse light that a coat reflects from within, by the fit of Egan and Hilgeman (1973). */
const trappedBy = (ior: number) =>
  ior > 1 ? clamp(-1.44 / ior ** 2 + 0.71 / ior + 0.668 + 0.0636 * ior, 0, 0.99) : 0;

function matte(color: Pattern): Finish {
  return {
    layers: { specular: 0 },
    patterns: { color },
    exact: isConstant(color) ? { ...PLAIN, type: 'diffuse', color } : undefined,
  };
}

async function glass(read: Reader, ior: number, medium?: Medium): Promise<Finish> {
  const { alpha, roughness } = await read.roughness();
  return {
    layers: { ior, transmission: 1, volume: true },
    patterns: { color: WHITE, roughness },
    exact: { ...PLAIN, type: 'dielectric', ior, alpha, ...(medium && { medium }) },
  };
}

export const INTERFACE: Finish = {
  layers: { ior: 1, transmission: 1, volume: true, roughness: 0 },
  patterns: { color: WHITE },
  exact: { ...PLAIN, type: 'dielectric', ior: 1, alpha: [0, 0] },
  isInterface: true,
};

export const DEFAULT_FINISH = matte([0.5, 0.5, 0.5]);

const READERS: Record<string, (read: Reader) => Promise<Finish>> = {
  diffuse: async (read) => matte(await read.color('reflectance', 0.5)),

  async conductor(read) {
    const [{ eta, k, color }, { alpha, roughness }] = [await read.conductor(), await read.roughness()];
    return {
      layers: { metallic: 1 },
      patterns: { color, roughness },
      exact: { ...PLAIN, type: 'conductor', eta, k, alpha },
    };
  },

  dielectric: (read) => glass(read, read.index('eta', 1.5)),

  // Both faces of the pane reflect, so it gets the index of one face that reflects as much.
  async thindielectric(read) {
    const face = headOn(read.index('eta', 1.5));
    const root = Math.sqrt((2 * face) / (1 + face));
    return {
      layers: { ior: (1 + root) / (1 - root), transmission: 1, roughness: 0 },
      patterns: { color: WHITE },
    };
  },

  async diffusetransmission(read) {
    const scale = read.parameters.number('scale', 1);
    const doubled = async (name: string) =>
      combine([await read.color(name, 0.25)], (own) => 2 * share(scale * own));
    const patterns = {
      color: await doubled('reflectance'),
      diffuseTransmissionColor: await doubled('transmittance'),
    };
    return { layers: { specular: 0, diffuseTransmission: 0.5 }, patterns };
  },

  async coateddiffuse(read) {
    const ior = read.index('eta', 1.5);
    // Diffuse light crosses a layer at twice its thickness, each way.
    const color = await read.underCoat(await read.color('reflectance', 0.5), trappedBy(ior), 4);
    return { layers: { ior }, patterns: { color, roughness: (await read.roughness()).roughness } };
  },

  async coatedconductor(read) {
    const ior = read.index('interface.eta', 1.5);
    const [metal, coat] = [await read.roughness('conductor.'), await read.roughness('interface.')];
    // Microfacets that tilt by over half the critical angle send light where the coat reflects all of it.
    const [width, tilt] = [
      metal.alpha[0] * metal.alpha[1],
      Math.tan(Math.asin(Math.min(1 / ior, 1)) / 2) ** 2,
    ];
    const trapped = Math.min(mix(headOn(ior), 1, width / (width + tilt)), trappedBy(ior));
    const color = await read.underCoat((await read.conductor('conductor.', ior)).color, trapped, 2);
    const clearcoatRoughness = (await meanOf(coat.roughness))[0];
    return {
      layers: { metallic: 1, clearcoat: 1, clearcoatRoughness },
      patterns: { color, roughness: metal.roughness },
    };
  },

  async subsurface(read) {
    const { parameters, context } = read;
    const [scale, anisotropy] = [parameters.number('scale', 1), parameters.number('g', 0)];
    if (parameters.has('name')) context.warn("measured scattering has pbrt's default coefficients.");
    const scaled = async (name: string, fallback: Rgb) =>
      (parameters.has(name) ? await read.mean(name, 1) : fallback).map((own) =>
        Math.max(own * scale, 0),
      ) as Rgb;
    const medium = parameters.has('reflectance')
      ? mediumOfColor(
          await meanOf(await read.color('reflectance', 1)),
          (await scaled('mfp', WHITE)).map((own) => own || 1) as Rgb,
          anisotropy,
        )
      : {
          absorption: await scaled('sigma_a', [0.0011, 0.0024, 0.014]),
          scattering: await scaled('sigma_s', [2.55, 3.21, 3.77]),
          anisotropy,
        };
    return glass(read, read.index('eta', 1.33), medium);
  },
};

/** One layered material that reflects as much of each kind of light as the two do. */
async function blend([a, b]: Finish[], amount: Pattern): Promise<Finish> {
  const [weight] = await meanOf(amount);
  const shareOfB = async (partOf: (finish: Finish) => number | Promise<number>) => {
    const [ofA, ofB] = [(1 - weight) * (await partOf(a)), weight * (await partOf(b))];
    return ofB / (ofA + ofB) || 0;
  };
  const [plainA, plainB] = [a, b].map(({ layers }) => layeredMaterial(layers));
  const byBrightness = await shareOfB(async ({ patterns }) => luminance(...(await meanOf(patterns.color))));
  const byGloss = await shareOfB(({ layers }) => layers.metallic ?? layers.specular ?? 1);
  const roughnessOf = async ({ patterns, layers }: Finish) =>
    (await meanOf(patterns.roughness ?? WHITE))[0] * (layers.roughness ?? 1);
  const layers = {
    ...(weight < 0.5 ? { ...b.layers, ...a.layers } : { ...a.layers, ...b.layers }),
    metallic: mix(plainA.metallic, plainB.metallic, byBrightness),
    specular: mix(
      plainA.specular,
      plainB.specular,
      await shareOfB(({ layers }) => 1 - (layers.metallic ?? 0)),
    ),
    roughness: mix(await roughnessOf(a), await roughnessOf(b), byGloss),
  };
  for (const key of ['transmission', 'clearcoat', 'diffuseTransmission'] as const)
    if (key in layers) layers[key] = mix(plainA[key] ?? 0, plainB[key] ?? 0, weight);
  const color = await combine([a.patterns.color, b.patterns.color, amount], mix);
  return { layers, patterns: { ...b.patterns, ...a.patterns, color, roughness: undefined } };
}

export async function readFinish(
  type: string,
  parameters: Parameters,
  context: Context,
  named: (name: string) => Finish,
): Promise<Finish> {
  if (['interface', 'none', ''].includes(type)) return INTERFACE;
  if (OF_VERSION_3.includes(type)) throw new Fault(`pbrt-v4 has no material "${type}". ${UPGRADE}`);
  const read = new Reader(parameters, context);
  if (type === 'mix') {
    const names = parameters.strings('materials');
    if (names.length !== 2) throw new Fault('"materials": expected two names');
    return blend(
      names.map(named),
      await combine([context.patternOf(parameters, 'amount', 0.5, 'float')], share),
    );
  }
  if (!Object.hasOwn(READERS, type)) context.warn(`materials of the type "${type}" are matte.`);
  const finish = await READERS[Object.hasOwn(READERS, type) ? type : 'diffuse'](read);
  const image =
    parameters.has('normalmap') && (await context.readImage(context.path, parameters.string('normalmap')));
  const bump = context.patternOf(parameters, 'displacement', 0, 'float');
  if (image) finish.patterns.normal = { texture: textureOf(image), curve: (code) => code };
  else if (!isConstant(bump)) finish.patterns.bump = bump;
  return finish;
}

/** What a shape adds to its material. */
export interface Additions {
  emission?: { radiance: Rgb; isTwoSided: boolean; pattern?: Pattern };
  medium?: Medium;
  alpha?: Pattern;
}

export async function materialOf(
  name: string,
  finish: Finish,
  { emission, medium, alpha }: Additions,
  context: Context,
): Promise<Material> {
  const { exact, layers } = finish;
  const patterns = { ...finish.patterns, opacity: alpha, emission: emission?.pattern };
  const given = Object.entries(patterns).filter(([, own]) => own) as [TextureSlot, Pattern][];
  const isPlain = given.every(([, own]) => isConstant(own)) && !alpha && !emission?.isTwoSided;
  const radiance = emission?.radiance ?? PLAIN.emission;
  const filling = (exact?.type === 'dielectric' && exact.medium) || medium;
  // What fills a solid matters more than its textures, which only a layered material could have.
  if (exact?.type === 'dielectric' && filling) return { ...exact, name, emission: radiance, medium: filling };
  if (exact && isPlain) return { ...exact, name, emission: radiance };

  if (exact && exact.type !== 'diffuse')
    context.warn("conductors and dielectrics with textures have glTF's Fresnel term and one roughness.");
  const material = layeredMaterial({
    ...layers,
    name,
    emission: radiance,
    backFace: emission?.isTwoSided ? 'same' : 'dark',
  });
  for (const [slot, pattern] of given) {
    const { factor, texture } = await fitToSlot(pattern, slot);
    if (texture) material.textures[slot] = slot === 'bump' ? { ...texture, scale: factor[0] } : texture;
    if (slot === 'color' || slot === 'diffuseTransmissionColor') material[slot] = factor;
    if (slot === 'roughness' || slot === 'opacity') material[slot] = share(factor[0]);
    if (slot === 'emission') material.emission = radiance.map((own, at) => own * factor[at]) as Rgb;
  }
  return material;
}
