import type GUI from 'lil-gui';
import type { Controller } from 'lil-gui';
import type { Binding } from '../state/store.ts';
import { element } from '../ui/dom.ts';

export type Choice<Value> = [label: string, value: Value];

/** The hint is a sentence on what the control does. */
export type Label = readonly [name: string, hint: string];

export interface Range {
  min: number;
  max: number;
  step: number;
}

const MAX_DECIMALS = 9;

/** lil-gui edits a property of an object. */
function asProperty<Value>({ get, set }: Binding<Value>): { value: Value } {
  return {
    get value() {
      return get();
    },
    set value(value) {
      set(value);
    },
  };
}

function labelled(controller: Controller, [name, hint]: Label): Controller {
  controller.domElement.title = hint;
  for (const widget of controller.domElement.querySelectorAll('input, select, button'))
    widget.ariaDescription = hint;
  return controller.name(name);
}

export function choicesOf<Name extends string>(table: Record<Name, { label: string }>): Choice<Name>[] {
  return (Object.keys(table) as Name[]).map((name) => [table[name].label, name]);
}

export function addChoice<Value>(
  folder: GUI,
  label: Label,
  choices: Choice<NoInfer<Value>>[],
  binding: Binding<Value>,
): Controller {
  return labelled(folder.add(asProperty(binding), 'value', Object.fromEntries(choices)), label);
}

export function setChoices<Value>(menu: Controller, choices: Choice<Value>[]): void {
  menu.options(Object.fromEntries(choices));
}

/** A number's box, or a tick box. */
export function addField<Value extends number | boolean>(
  folder: GUI,
  label: Label,
  binding: Binding<Value>,
): Controller {
  return labelled(folder.add(asProperty(binding), 'value'), label);
}

export function addSlider(
  folder: GUI,
  label: Label,
  { min, max, step }: Range,
  binding: Binding<number>,
): Controller {
  // lil-gui counts steps from `min`, which turns 0.1 into 0.0999999999999996.
  const set = (value: number) => binding.set(Number(value.toFixed(MAX_DECIMALS)));
  return labelled(folder.add(asProperty({ ...binding, set }), 'value', min, max, step), label);
}

/** The binding's colour is a CSS hex string. */
export function addColor(folder: GUI, label: Label, binding: Binding<string>): Controller {
  return labelled(folder.addColor(asProperty(binding), 'value'), label);
}

export function addButton(folder: GUI, label: Label, action: () => void): Controller {
  return labelled(folder.add({ action }, 'action'), label);
}

export function addButtonRow(
  folder: GUI,
  buttons: [label: string, onclick: () => void][],
  ariaLabel: string,
): HTMLElement {
  const children = buttons.map(([label, onclick]) => element('button', { type: 'button', onclick }, label));
  return folder.$children.appendChild(
    element('div', { className: 'button-row', role: 'group', ariaLabel, hidden: true }, ...children),
  );
}

export function findFolder(parent: GUI, title: string): GUI | undefined {
  return parent.folders.find(({ _title }) => _title === title);
}
