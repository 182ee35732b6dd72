// pbrt's spectra, reduced to Rec. 709.
import { luminance } from '../../core/image.ts';
import { METALS } from '../../scene/material-parameters.ts';
import type { Rgb } from '../../scene/scene.ts';
import { Fault } from './statements.ts';

/** pbrt scales a light's spectrum to a luminance of 1, unless it is given in RGB. */
export type Use = 'surface' | 'light';

type Spectrum = (nanometres: number) => number;

const METAL_NAMES = { Au: 'gold', Cu: 'copper', Ag: 'silver', Al: 'aluminium', CuZn: 'brass' } as const;

/** The glasses have their index at 588 nm. */
const NAMED: Record<string, number | readonly number[]> = {
  'glass-BK7': 1.5168,
  'glass-BAF10': 1.67,
  'glass-FK51A': 1.4866,
  'glass-LASF9': 1.8503,
  'glass-F5': 1.6727,
  'glass-F10': 1.7283,
  'glass-F11': 1.7847,
  'metal-MgO-eta': 1.74,
  'metal-MgO-k': 0,
  'metal-TiO2-eta': 2.65,
  'metal-TiO2-k': 0,
  'stdillum-D65': 1,
  ...Object.fromEntries(
    Object.entries(METAL_NAMES).flatMap(([symbol, name]) => [
      [`metal-${symbol}-eta`, METALS[name].eta],
      [`metal-${symbol}-k`, METALS[name].k],
    ]),
  ),
};

/** The other standard lights, as black bodies of their correlated colour temperatures. */
const KELVINS: Record<string, number> = {
  'stdillum-A': 2856,
  'stdillum-D50': 5003,
  'illum-acesD60': 6000,
  ...Object.fromEntries(
    [6430, 4230, 3450, 2940, 6350, 4150, 6500, 5000, 4150, 5000, 4000, 3000].map((own, at) => [
      `stdillum-F${at + 1}`,
      own,
    ]),
  ),
};

/** Any other name is a file's. */
export const isSpectrumName = (name: string) => Object.hasOwn(NAMED, name) || Object.hasOwn(KELVINS, name);

/** Wyman, Sloan and Shirley's (2013) fit to the CIE's 1931 observer. Each lobe has a height, a middle and two widths. */
// prettier-ignore
const OBSERVER = [
  [[1.056, 599.8, 37.9, 31], [0.362, 442, 16, 26.7], [-0.065, 501.1, 20.4, 26.2]],
  [[0.821, 568.8, 46.9, 40.5], [0.286, 530.9, 16.3, 31.1]],
  [[1.217, 437, 11.8, 36], [0.681, 459, 26, 13.8]],
];
// prettier-ignore
const FROM_XYZ = [[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415], [0.0557, -0.204, 1.057]];

function integrate(spectrum: Spectrum): Rgb {
  const xyz = OBSERVER.map((lobes) => {
    let sum = 0;
    for (let at = 360; at <= 830; at += 2)
      for (const [height, middle, below, above] of lobes)
        sum += spectrum(at) * height * Math.exp(-0.5 * ((at - middle) / (at < middle ? below : above)) ** 2);
    return sum;
  });
  return FROM_XYZ.map((row) => Math.max(0, row[0] * xyz[0] + row[1] * xyz[1] + row[2] * xyz[2])) as Rgb;
}

/** Planck's law, with a peak of 1 as in pbrt. */
function blackBody(kelvins: number): Spectrum {
  const radiance = (nanometres: number) => nanometres ** -5 / Math.expm1(1.4388e7 / (nanometres * kelvins));
  return (nanometres) => radiance(nanometres) / radiance(2.8978e6 / kelvins) || 0;
}

function sampled(pairs: Float64Array): Spectrum {
  if (pairs.length % 2 > 0) throw new Fault('a spectrum needs pairs of a wavelength and a value');
  if (pairs.length === 2) return () => pairs[1];
  return (nanometres) => {
    for (let at = 0; at + 2 < pairs.length; at += 2) {
      const share = (nanometres - pairs[at]) / (pairs[at + 2] - pairs[at]);
      if (share >= 0 && share <= 1) return pairs[at + 1] + share * (pairs[at + 3] - pairs[at + 1]);
    }
    return 0;
  };
}

function reduce(spectrum: Spectrum, use: Use): Rgb {
  const rgb = integrate(spectrum);
  const whites = use === 'light' ? rgb.map(() => luminance(...rgb)) : integrate(() => 1);
  return rgb.map((channel, at) => channel / whites[at] || 0) as Rgb;
}

export function rgbOfSpectrum(type: string, values: string | Float64Array, use: Use): number | Rgb {
  if (typeof values === 'string') {
    if (!isSpectrumName(values)) throw new Fault(`expected a number or a spectrum, found "${values}"`);
    return values in KELVINS
      ? reduce(blackBody(KELVINS[values]), use)
      : (structuredClone(NAMED[values]) as number | Rgb);
  }
  if (type === 'blackbody') return reduce(blackBody(values[0]), use);
  if (type === 'spectrum') return reduce(sampled(values), use);
  if (type !== 'rgb' && type !== 'color') return values[0];
  if (values.length !== 3) throw new Fault(`an rgb value needs three numbers, found ${values.length}`);
  return [...values].map((channel) => Math.max(channel, 0)) as Rgb;
}
