import { InputError } from '../../core/errors.ts';
import { exportFileName } from '../../export/file-name.ts';
import { encodeRender, type ImageFormat } from '../../export/render-file.ts';
import type { Look, PictureOptions } from '../../scene/options.ts';
import type { PathTracer } from '../../render/path-tracer.ts';
import { samplerName } from '../../core/samplers.ts';
import type { PageLoop } from '../loop/page-loop.ts';
import type { Size } from '../../core/image.ts';
import { sceneName } from '../state/scene-builder.ts';

export interface ExportRequest {
  format: ImageFormat;
  options: PictureOptions;
  look: Look;
  /** Traces a new picture. Without it, the one on screen is saved as it stands. */
  render?: Size & { samples: number };
  signal: AbortSignal;
  onProgress(fraction: number): void;
}

export interface ExportedFile {
  name: string;
  bytes: Uint8Array;
}

/** The live picture waits meanwhile, and keeps its samples. */
export function exportPicture(loop: PageLoop, request: ExportRequest): Promise<ExportedFile> {
  const { format, options, look, render, signal, onProgress } = request;
  const { sampler } = options;
  return loop.engine.exclusive(async () => {
    if (render) await loop.followScene();
    const { built } = loop;
    const { session } = loop.engine;
    if (!session || !built) throw new InputError('There is no scene to export yet.');

    const encode = (tracer: PathTracer): ExportedFile => ({
      name: exportFileName({
        scene: sceneName(built),
        sampler: samplerName(sampler),
        samples: tracer.samples,
        extension: format,
      }),
      bytes: encodeRender(tracer, session.display, look, format),
    });

    if (!render) {
      const shown = loop.views.current
        ?.pictures?.()
        .find((tracer) => samplerName(tracer.settings.sampler) === samplerName(sampler));
      if (!shown?.samples) throw new InputError('There is no picture on screen yet.');
      await shown.renderTo(shown.samples); // Finishes any path that the device cut short.
      return encode(shown);
    }

    const tracer = session.createTracer(options, render);
    try {
      await tracer.renderTo(render.samples, { signal, onProgress });
      signal.throwIfAborted();
      return encode(tracer);
    } finally {
      session.release(tracer);
    }
  });
}
