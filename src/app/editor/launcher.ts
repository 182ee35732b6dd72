import type { PageLoop } from '../loop/page-loop.ts';
import type { EditRequest } from '../panel/sampler-control.ts';
import { STARTER_GLSL } from '../state/sampler-choice.ts';
import type { Store } from '../state/store.ts';
import type { GlslEditor } from './glsl-editor.ts';

/** Answers the panel's requests for the editor, and loads it at the first. */
export function editorLauncher(
  loop: PageLoop,
  store: Store,
): (request: EditRequest, file?: File) => Promise<void> {
  let editor: GlslEditor | undefined;
  return async ({ onlyIfNew, choose }, file) => {
    if (onlyIfNew && (editor || store.settings.customGlsl !== STARTER_GLSL)) return;
    const { GlslEditor } = await import('./glsl-editor.ts');
    editor ??= new GlslEditor(loop, store);
    editor.open(choose);
    if (file) await editor.load(file);
  };
}
