import type { PageLoop } from '../loop/page-loop.ts';
import type { EditRequest } from '../panel/sampler-control.ts';
import { STARTER_GLSL } from '../state/sampler-choice.ts';
import type { Settings } from '../state/settings.ts';
import type { PageServices } from '../views/view.ts';
import { draft } from './draft.ts';
import type { GlslEditor } from './glsl-editor.ts';

const NOT_APPLIED =
  'The text in the sampler’s editor is not applied, so nothing here is about it. Open “Edit your sampler”, and press Apply.';

function showsOwnSampler({ view, sampler, pair, check }: Settings): boolean {
  const shown: Record<string, string[]> = {
    render: [sampler],
    compare: [pair.a, pair.b],
    check: [check.sampler],
  };
  return view in shown && shown[view].includes('custom');
}

/** Answers the panel's requests for the editor, and loads it at the first. */
export function editorLauncher(
  loop: PageLoop,
  { store, notices }: PageServices,
): (request: EditRequest, file?: File) => Promise<void> {
  function followDraft(): void {
    if (draft.get() === store.settings.customGlsl) draft.set(null);
    notices.hold('draft', draft.get() !== null && showsOwnSampler(store.settings) ? [NOT_APPLIED] : []);
  }
  store.watch(followDraft);

  let editor: GlslEditor | undefined;
  return async ({ onlyIfNew, choose }, file) => {
    if (onlyIfNew && (editor || store.settings.customGlsl !== STARTER_GLSL)) return;
    const { GlslEditor } = await import('./glsl-editor.ts');
    editor ??= new GlslEditor(loop, store);
    editor.open(choose, followDraft);
    if (file) await editor.load(file);
  };
}
