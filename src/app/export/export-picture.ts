import { zipSync } from 'fflate';
import { InputError } from '../../core/errors.ts';
import type { Size } from '../../core/image.ts';
import { UniqueNames } from '../../core/names.ts';
import { samplerName } from '../../core/samplers.ts';
import { BlobFile } from '../../engine/blob-file.ts';
import { exportImage } from '../../engine/export-image.ts';
import { Shoot } from '../../engine/shoot.ts';
import { exportFileName } from '../../export/file-name.ts';
import { bandWriter, readPixels, type FileContent, type WritePart } from '../../export/render-file.ts';
import { optionsOf, type PictureOptions } from '../../scene/options.ts';
import { planShots, safeName, type SetChoices } from '../../scene/shots.ts';
import { variantNames } from '../../scene/variants.ts';
import { fitToAspect } from '../camera/moves.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import { chosenSampler } from '../state/sampler-choice.ts';
import { sceneName, type BuiltScene } from '../state/scene-builder.ts';
import type { Settings } from '../state/settings.ts';

export interface ExportRequest extends FileContent {
  options: PictureOptions;
  /** For a new picture. */
  denoise: boolean;
  /** Traces a new picture. Without it, the one on screen is saved as it stands. */
  render?: Size & { samples: number };
  /** Makes a zip of new pictures in place of one. */
  set?: Pick<SetChoices, 'views' | 'turntable'> & { hasEveryVariant: boolean };
  signal: AbortSignal;
  onProgress(fraction: number): void;
}

export interface ExportedFile {
  name: string;
  bytes: Uint8Array | Blob;
}

function builtScene({ built }: PageLoop): BuiltScene {
  if (!built) throw new InputError('There is no scene to export yet.');
  return built;
}

async function writeShown(loop: PageLoop, request: ExportRequest, write: WritePart) {
  const { signal } = request;
  const { pixels, ...facts } = await loop.engine.exclusive(async () => {
    const name = sceneName(builtScene(loop));
    const shown = loop.views.current?.picture;
    if (!shown?.samples || shown.state.isPreview)
      throw new InputError('The picture on screen is only a preview yet.');
    const frame = await shown.wholeFrame(signal);
    return { name, samples: frame.samples, pixels: await readPixels(frame, request) };
  });
  await bandWriter(request, pixels, write, signal)(pixels);
  return facts;
}

export function pictureOptionsOf(settings: Settings): PictureOptions {
  return { ...optionsOf(settings, 'picture'), sampler: chosenSampler(settings, settings.sampler) };
}

/** The page's scene, with its subject framed for a picture of this shape. For a job that holds the engine. */
export async function newRenderOf(loop: PageLoop, { width, height }: Size) {
  await loop.followScene();
  const { scene } = builtScene(loop);
  const camera = fitToAspect(scene.camera, width / height);
  const cache = scene.cache ?? loop.views.current?.picture?.usesCache;
  return { name: sceneName(loop.built!), scene: { ...scene, camera, cache }, look: await loop.look() };
}

async function imageRequestOf(loop: PageLoop, request: ExportRequest) {
  const { samples, ...size } = request.render!;
  const { scene, name, look } = await loop.engine.use(() => newRenderOf(loop, size), request.signal);
  const { denoise } = request;
  return { name, image: { ...request, ...size, scene, look: { ...look, denoise }, limits: { samples } } };
}

async function writeNew(loop: PageLoop, request: ExportRequest, write: WritePart) {
  const { name, image } = await imageRequestOf(loop, request);
  await exportImage(loop.engine, image, { ...request, write });
  return { name, samples: image.limits.samples };
}

async function writeSet(loop: PageLoop, request: ExportRequest, write: WritePart) {
  const { format, signal } = request;
  const { hasEveryVariant, ...choices } = request.set!;
  const { name, image } = await imageRequestOf(loop, request);
  const shoot = new Shoot(loop.engine, image);
  const shots = planShots({ ...choices, variants: hasEveryVariant ? variantNames(image.scene) : [] }).flat();
  const [files, names] = [{} as Record<string, Uint8Array>, new UniqueNames()];
  for (const [index, shot] of shots.entries()) {
    const file = new BlobFile();
    const onProgress = (fraction: number) => request.onProgress((index + fraction) / shots.length);
    await shoot.write([shot], { write: file.write, signal, onProgress });
    const { variant, view, frame } = shot.fields;
    const words = [
      safeName(name),
      shot.edits.variant && variant,
      shot.edits.view && view,
      choices.turntable && frame,
    ];
    const bytes = new Uint8Array(await file.toBlob().arrayBuffer());
    files[`${names.take(words.filter(Boolean).join('-'))}.${format}`] = bytes;
  }
  await write({ position: 0, bytes: zipSync(files, { level: 0 }) });
  return { name, samples: image.limits.samples };
}

export async function exportPicture(loop: PageLoop, request: ExportRequest): Promise<ExportedFile> {
  const file = new BlobFile();
  const writeFile = request.set ? writeSet : request.render ? writeNew : writeShown;
  const { name, samples } = await writeFile(loop, request, file.write);
  const sampler = samplerName(request.options.sampler);
  const extension = request.set ? 'zip' : request.format;
  return { name: exportFileName({ scene: name, sampler, samples, extension }), bytes: file.toBlob() };
}
