import type { Engine } from '../engine/engine.ts';
import type { ExportedFile } from './export-picture.ts';

export interface ViewExport {
  label: string;
  create(): Promise<ExportedFile>;
}

export function sceneExport(engine: Engine): ViewExport {
  return {
    label: 'The scene, to open again',
    async create() {
      const { saveScene } = await import('./saved-scene.ts');
      await engine.loop.exclusive(() => engine.followScene());
      return saveScene(engine.built);
    },
  };
}

/** What the open view can be saved as, besides a traced picture. */
export function viewExports(engine: Engine): ViewExport[] {
  const labelled = {
    label: 'This view as a labelled PNG',
    create: async () => (await import('./labelled-view.ts')).exportLabelledView(engine),
  };
  const files = (engine.views.current?.files?.() ?? []).map((file) => ({
    label: file.label,
    async create() {
      const content = await engine.loop.exclusive(async () => file.create());
      const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
      return { name: file.name, bytes };
    },
  }));
  return [labelled, ...files, sceneExport(engine)];
}
