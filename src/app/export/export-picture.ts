import { InputError } from '../../core/errors.ts';
import type { Size } from '../../core/image.ts';
import { samplerName } from '../../core/samplers.ts';
import { exportImage } from '../../engine/export-image.ts';
import { exportFileName } from '../../export/file-name.ts';
import { inFileOrder } from '../../export/parts.ts';
import { bandWriter, readPixels, type FileContent, type WritePart } from '../../export/render-file.ts';
import { optionsOf, type PictureOptions } from '../../scene/options.ts';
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
  const { format, signal } = request;
  const { pixels, ...facts } = await loop.engine.exclusive(async () => {
    const name = sceneName(builtScene(loop));
    const shown = loop.views.current?.picture;
    if (!shown?.samples || shown.state.isPreview)
      throw new InputError('The picture on screen is only a preview yet.');
    const frame = await shown.wholeFrame(signal);
    return { name, samples: frame.samples, pixels: await readPixels(frame, request) };
  });
  await bandWriter(format, pixels, write, signal)(pixels);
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

export async function exportPicture(loop: PageLoop, request: ExportRequest): Promise<ExportedFile> {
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
