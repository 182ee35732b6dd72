import type { PageLoop } from '../loop/page-loop.ts';
import type { ExportedFile } from './export-picture.ts';

export interface ViewExport {
  label: string;
  isPng?: boolean;
  create(): Promise<ExportedFile>;
}

export function sceneExport(loop: PageLoop): ViewExport {
  return {
    label: 'The scene, to open again',
    async create() {
      const { saveScene } = await import('./saved-scene.ts');
      const look = await loop.engine.exclusive(
        async () => (await loop.followScene(), loop.built && loop.look()),
      );
      return saveScene(loop.built, look);
    },
  };
}

/** What the open view can be saved as, besides a traced picture. */
export function viewExports(loop: PageLoop): ViewExport[] {
  const labelled = {
    label: 'This view as a labelled PNG',
    isPng: true,
    create: async () => (await import('./labelled-view.ts')).exportLabelledView(loop),
  };
  const files = (loop.views.current?.files?.() ?? []).map((file) => ({
    label: file.label,
    async create() {
      const content = await loop.engine.exclusive(async () => file.create());
      const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
      return { name: file.name, bytes };
    },
  }));
  return [labelled, ...files, sceneExport(loop)];
}
