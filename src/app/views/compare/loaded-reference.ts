import { InputError } from '../../../core/errors.ts';
import type { FloatImage } from '../../../core/image.ts';
import { isSame } from '../../../core/same.ts';
import { checkReference } from '../../../lab/compare/error-curves.ts';
import { pixelCount } from '../../../engine/resolution.ts';
import { sceneSettingsOf, type Settings } from '../../state/settings.ts';
import type { Store } from '../../state/store.ts';
import { formatSize } from '../../../core/format.ts';
import { MAX_PIXELS } from './picture-size.ts';

export interface LoadedReference {
  name: string;
  image: FloatImage;
}

/** They outlive the view and a lost context. The settings name one by its place here, so undo can go back to it. */
const references: (LoadedReference & { subject: unknown })[] = [];

/** What the right picture depends on, as the lab traces it. */
function subjectOf(settings: Settings) {
  return {
    ...sceneSettingsOf(settings),
    sequence: null,
    cache: null,
    autoExposure: null,
    background: null,
    ground: null,
  };
}

export function useReference(store: Store, reference: LoadedReference): void {
  const count = references.push({ ...reference, subject: subjectOf(store.settings) });
  store.endStep();
  store.setIn('compare', { reference: count - 1 });
}

/** The user's own, while the scene and its camera are those that it was loaded for. */
export function loadedReference(settings: Settings): LoadedReference | undefined {
  const reference = references[settings.compare.reference ?? -1];
  return reference && isSame(reference.subject, subjectOf(settings)) ? reference : undefined;
}

export function referenceWarnings(settings: Settings): string[] {
  const reference = references[settings.compare.reference ?? -1];
  if (!reference || loadedReference(settings)) return [];
  return [
    `${reference.name} is set aside: the scene or its camera has changed since it was loaded. Undo brings it back.`,
  ];
}

/** `maxSide` is the device's limit. */
export async function readReference(file: File, maxSide: number): Promise<LoadedReference> {
  const { name } = file;
  const { loadImage } = await import('../../../loaders/load-image.ts');
  const image = await loadImage(name, { read: async () => new Uint8Array(await file.arrayBuffer()) });
  if (pixelCount(image) > MAX_PIXELS || Math.max(image.width, image.height) > maxSide) {
    const limit = `${MAX_PIXELS.toLocaleString('en')} pixels, and ${maxSide} a side`;
    throw new InputError(
      `${name}: ${formatSize(image)} is too large for a reference here (at most ${limit}). Use a smaller one, or caplight compare.`,
    );
  }
  checkReference(name, image, image);
  return { name, image };
}
