import type { Size } from '../../core/image.ts';
import { scaleSize } from '../../engine/resolution.ts';

/** Strings among `children` become text nodes, so nothing a user wrote is read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** One of the elements that index.html provides. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const node = document.getElementById(id);
  if (!node) throw new Error(`The page has no element #${id}.`);
  return node as Type;
}

/** Leaves the node alone, and so unpainted, if it says that already. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function setPressed(button: HTMLElement, pressed: boolean): void {
  button.setAttribute('aria-pressed', String(pressed));
}

/** A button for each entry of `choices`. `show` marks the chosen one as pressed. */
export function choiceButtons<Name extends string>(
  choices: Record<Name, { label: string }>,
  choose: (name: Name) => void,
) {
  const names = Object.keys(choices) as Name[];
  const buttons = names.map((name) =>
    element('button', { onclick: () => choose(name) }, choices[name].label),
  );
  const show = (chosen: string) => buttons.forEach((button, at) => setPressed(button, names[at] === chosen));
  return { buttons, show };
}

/** The part of a view that scrolls. Tab stops on it, so that the keyboard can scroll it too. */
export function scroller(className: string, ariaLabel: string, ...children: Node[]): HTMLElement {
  const properties = { className: `scroller ${className}`, role: 'region', ariaLabel, tabIndex: 0 };
  return element('div', properties, ...children);
}

/** In canvas pixels. Screens denser than 2 cost more than twice the paths, for detail that the eye does not see. */
export function pixelSizeOf(node: Element): Size {
  return scaleSize(node.getBoundingClientRect(), Math.min(window.devicePixelRatio, 2));
}

/** Makes `input` hand over what is picked, even the same files again after they were mended. */
export function onPick(input: HTMLInputElement, take: (files: File[]) => void): HTMLInputElement {
  input.onchange = () => {
    if (input.files?.length) take([...input.files]);
    input.value = '';
  };
  return Object.assign(input, { type: 'file', hidden: true });
}
