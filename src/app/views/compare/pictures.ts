import type { ByteImage, FloatImage } from '../../../core/image.ts';
import type { Comparison, Snapshot } from '../../../lab/compare/comparison.ts';
import {
  colorDifference,
  differenceMap,
  titleOf,
  type DifferenceMap,
  type Pairing,
} from '../../../lab/compare/difference.ts';
import type { Display } from '../../../render/display.ts';
import { labelsOf } from '../../../lab/compare/sides.ts';
import type { SceneOptions } from '../../../scene/options.ts';
import { chosenSampler } from '../../state/sampler-choice.ts';
import type { Settings } from '../../state/settings.ts';
import type { LoadedReference } from './loaded-reference.ts';
import type { Picture } from './settings.ts';

/** The view's four pictures at one moment. A preview has no difference and no reference. */
export interface Pictures {
  linear: Snapshot & { reference?: FloatImage; difference?: DifferenceMap };
  colors: Partial<Record<Picture, ByteImage>>;
  titles: Record<Picture, string>;
}

export function pairOf(settings: Settings) {
  const { pair, compare } = settings;
  const own = (values: SceneOptions | null) => (values ? { settings: values } : undefined);
  const [a, b] = [pair.a, pair.b].map((choice) => chosenSampler(settings, choice));
  return { a, b, own: { a: own(compare.setA), b: own(compare.setB) } };
}

export function hasReference({ compare }: Settings, loaded?: LoadedReference): boolean {
  return compare.traceReference || loaded !== undefined;
}

/** With no reference, only A and B can be paired. */
export function pairingOf(settings: Settings, loaded?: LoadedReference): Pairing {
  return hasReference(settings, loaded) ? settings.compare.pairing : 'a-b';
}

function titlesOf(settings: Settings, loaded?: LoadedReference): Record<Picture, string> {
  const { a, b } = labelsOf(pairOf(settings));
  const { difference, traceReference } = settings.compare;
  return {
    a: `A · ${a}`,
    b: `B · ${b}`,
    difference: titleOf(difference, pairingOf(settings, loaded), ' · '),
    reference: `Reference · ${loaded?.name ?? (traceReference ? 'traced here' : 'none: trace or load one in Settings')}`,
  };
}

export interface PictureSources {
  snapshot: Snapshot;
  /** Absent for a preview. */
  comparison?: Comparison;
  loaded?: LoadedReference;
  /** The difference where that is FLIP, which comes a moment after the pictures. */
  flip?: DifferenceMap;
}

export function createPictures(sources: PictureSources, settings: Settings, display: Display): Pictures {
  const { snapshot, comparison, loaded, flip } = sources;
  const { look, compare } = settings;
  const reference = comparison && (loaded?.image ?? comparison.reference?.whole.image);
  const difference =
    compare.difference === 'flip'
      ? flip
      : comparison &&
        differenceMap(comparison, compare.difference, pairingOf(settings, loaded), loaded?.image);
  return {
    linear: { ...snapshot, reference, difference },
    colors: {
      a: display.toneMap(snapshot.a, look),
      b: display.toneMap(snapshot.b, look),
      difference: difference && colorDifference(difference, compare.gain),
      reference: reference && display.toneMap(reference, look),
    },
    titles: titlesOf(settings, loaded),
  };
}
