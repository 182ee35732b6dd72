import type { ImageFormat } from '../export/formats.ts';
import { editScene } from '../scene/edit.ts';
import { OPTIONS } from '../scene/options.ts';
import type { Shot } from '../scene/shots.ts';
import { BlobFile } from './blob-file.ts';
import type { Engine } from './engine.ts';
import { exportImage, type ImageReport, type ImageRequest, type ImageTask } from './export-image.ts';

export type ShootRequest = Omit<ImageRequest, 'format'> & { format: ImageFormat | 'webm' };

/** Makes the files of one model's set. They all have the first picture's exposure. */
export class Shoot {
  readonly #engine: Engine;
  #request: ShootRequest;

  constructor(engine: Engine, request: ShootRequest) {
    this.#engine = engine;
    this.#request = request;
  }

  /** One file: a picture of one shot, or a WebM of several. */
  async write(shots: Shot[], task: ImageTask): Promise<ImageReport> {
    const { format, width, height, scene, quality = OPTIONS.quality.default } = this.#request;
    if (format !== 'webm') return this.#picture(shots[0], format, task);
    const { encodeWebm } = await import('../export/webm.ts');
    const reports: ImageReport[] = [];
    const film = {
      width,
      height,
      quality,
      count: shots.length,
      hasAlpha: scene.background === 'transparent',
    };
    const bytes = await encodeWebm(film, async (index) => {
      const png = new BlobFile();
      const onProgress = (fraction: number) => task.onProgress((index + fraction) / shots.length);
      reports.push(await this.#picture(shots[index], 'png', { ...task, write: png.write, onProgress }));
      return png.toBlob();
    });
    await task.write({ position: 0, bytes });
    return { ...reports.at(-1)!, started: reports[0].started };
  }

  async #picture({ edits }: Shot, format: ImageFormat, task: ImageTask): Promise<ImageReport> {
    const scene = editScene(this.#request.scene, edits);
    const report = await exportImage(this.#engine, { ...this.#request, scene, format }, task);
    this.#request = { ...this.#request, look: report.look };
    return report;
  }
}
