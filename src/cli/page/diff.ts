import { encodePng } from '../../export/png.ts';
import { colorDifference } from '../../lab/compare/difference.ts';
import { diffImages } from '../../lab/compare/image-diff.ts';
import { extensionOf } from '../../loaders/files.ts';
import { SRGB_EXTENSIONS } from '../../loaders/image-formats.ts';
import { decodeImage } from '../../loaders/load-image.ts';
import type { Host } from './host.ts';

interface DiffRequest {
  image: string;
  reference: string;
  withMap: boolean;
}

/** Smaller pictures are done before a progress bar could be read. */
const SLOW_PIXELS = 2 ** 18;

export async function diff({ image, reference, withMap }: DiffRequest, host: Host) {
  const read = async (name: string) => ({
    name,
    isHdr: !SRGB_EXTENSIONS.includes(extensionOf(name)),
    ...(await decodeImage(name, host.files)),
  });
  const [test, truth] = [await read(image), await read(reference)];
  const { width, height } = truth.image;
  const onProgress = width * height > SLOW_PIXELS ? host.progress : undefined;
  const { map, warnings, ...errors } = diffImages(test, truth, onProgress);
  const colored = withMap ? colorDifference({ kind: 'flip', width, height, values: map }, 1) : undefined;
  return {
    width,
    height,
    ...errors,
    map: colored && (await host.upload(encodePng(colored))),
    warnings: [...test.warnings, ...truth.warnings, ...warnings],
  };
}
