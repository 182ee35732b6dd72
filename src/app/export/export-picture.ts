import { zipSync } from 'fflate';
import { InputError } from '../../core/errors.ts';
import type { Size } from '../../core/image.ts';
import { UniqueNames } from '../../core/names.ts';
import { samplerName } from '../../core/samplers.ts';
import { exportImage } from '../../engine/export-image.ts';
import { Shoot } from '../../engine/shoot.ts';
import { exportFileName } from '../../export/file-name.ts';
import { inFileOrder, joinParts, type FilePart } from '../../export/parts.ts';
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

async function writeNew(loop: PageLoop, request: ExportRequest, write: WritePart) {
  const { samples, ...size } = request.render!;
  const { scene, name, look: own } = await loop.engine.use(() => newRenderOf(loop, size), request.signal);
  const look = { ...own, denoise: request.denoise };
  const picture = { ...request, ...size, scene, look, limits: { samples } };
  await exportImage(loop.engine, picture, { ...request, write });
  return { name, samples };
}

async function exportSet(loop: PageLoop, request: ExportRequest): Promise<ExportedFile> {
  const { format, signal, denoise } = request;
  const { samples, ...size } = request.render!;
  const { hasEveryVariant, ...choices } = request.set!;
  const { scene, name, look } = await loop.engine.use(() => newRenderOf(loop, size), signal);
  const variants = hasEveryVariant ? variantNames(scene) : [];
  const shoot = new Shoot(loop.engine, {
    ...request,
    ...size,
    scene,
    look: { ...look, denoise },
    limits: { samples },
  });
  const shots = planShots({ ...choices, variants }).flat();
  const [files, names] = [{} as Record<string, Uint8Array>, new UniqueNames()];
  for (const [index, shot] of shots.entries()) {
    const parts: FilePart[] = [];
    const onProgress = (fraction: number) => request.onProgress((index + fraction) / shots.length);
    await shoot.write([shot], { write: (part) => void parts.push(part), signal, onProgress });
    const { variant, view, frame } = shot.fields;
    const words = [
      safeName(name),
      shot.edits.variant && variant,
      shot.edits.view && view,
      choices.turntable && frame,
    ];
    files[`${names.take(words.filter(Boolean).join('-'))}.${format}`] = joinParts(parts);
  }
  const sampler = samplerName(request.options.sampler);
  return {
    name: exportFileName({ scene: name, sampler, samples, extension: 'zip' }),
    bytes: zipSync(files, { level: 0 }),
  };
}

export async function exportPicture(loop: PageLoop, request: ExportRequest): Promise<ExportedFile> {
  if (request.set) return exportSet(loop, request);
  // The browser may keep a Blob on disk, so the file need not fit in memory.
  const parts: { position: number; blob: Blob }[] = [];
  const write: WritePart = ({ position, bytes }) =>
    void parts.push({ position, blob: new Blob([bytes as BlobPart]) });
  const { name, samples } = await (request.render ? writeNew : writeShown)(loop, request, write);
  const sampler = samplerName(request.options.sampler);
  return {
    name: exportFileName({ scene: name, sampler, samples, extension: request.format }),
    bytes: new Blob(inFileOrder(parts).map(({ blob }) => blob)),
  };
}
