import type GUI from 'lil-gui';
import { SAMPLER_CHOICES, type SamplerChoice } from '../state/sampler-choice.ts';
import type { Binding } from '../state/store.ts';
import { addButton, addChoice, choicesOf } from './controls.ts';

export interface EditRequest {
  /** Leave the editor shut for a user who has met it already. */
  onlyIfNew: boolean;
  /** Makes sure that one of the menus has the user's GLSL. */
  choose(): void;
}

const EDIT_EVENT = 'edit-glsl';

/** The menus that each edit button serves. */
const menusOf = new WeakMap<object, Binding<SamplerChoice>[]>();

/** A menu of every sampler, the user's own included, with a button that edits it. Adjacent menus share one. */
export function addSamplerChoice(folder: GUI, label: string, binding: Binding<SamplerChoice>): void {
  const above = folder.children.at(-1);
  const neighbours = (above && menusOf.get(above)) ?? [];
  if (neighbours.length > 0) above?.destroy();
  const menus = [...neighbours, binding];

  function choose(): void {
    if (!menus.some((menu) => menu.get() === 'custom')) menus[0].set('custom');
  }

  function requestEditor(onlyIfNew: boolean): void {
    const detail: EditRequest = { onlyIfNew, choose };
    folder.domElement.dispatchEvent(new CustomEvent(EDIT_EVENT, { bubbles: true, detail }));
  }

  const hint = 'How a rough surface picks the microfacet that a ray hits.';
  addChoice(folder, [label, hint], choicesOf(SAMPLER_CHOICES), binding).onChange((choice: SamplerChoice) => {
    if (choice === 'custom') requestEditor(true);
  });
  menusOf.set(
    addButton(folder, ['Edit your sampler', 'Paste a sampler of your own, in GLSL, HLSL or WGSL.'], () =>
      requestEditor(false),
    ),
    menus,
  );
}

/** Hears every sampler menu inside `panel`. */
export function onEditRequest(panel: HTMLElement, listener: (request: EditRequest) => void): void {
  panel.addEventListener(EDIT_EVENT, (event) => listener((event as CustomEvent<EditRequest>).detail));
}
