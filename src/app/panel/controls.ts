import type GUI from 'lil-gui';
import type { Controller } from 'lil-gui';

/** A control holds no value of its own: it reads the settings and writes to the store. */
export interface Binding<Value> {
  get(): Value;
  set(value: Value): void;
}

export type Choice<Value> = [label: string, value: Value];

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

export function choicesOf<Name extends string>(table: Record<Name, { label: string }>): Choice<Name>[] {
  return (Object.keys(table) as Name[]).map((name) => [table[name].label, name]);
}

export function addChoice<Value>(
  folder: GUI,
  label: string,
  choices: Choice<NoInfer<Value>>[],
  binding: Binding<Value>,
): Controller {
  return folder.add(asProperty(binding), 'value', Object.fromEntries(choices)).name(label);
}

export function setChoices<Value>(menu: Controller, choices: Choice<Value>[]): void {
  menu.options(Object.fromEntries(choices));
}

export function addNumber(folder: GUI, label: string, binding: Binding<number>): Controller {
  return folder.add(asProperty(binding), 'value').name(label);
}

export function addSlider(
  folder: GUI,
  label: string,
  { min, max, step }: Range,
  binding: Binding<number>,
): Controller {
  // lil-gui counts steps from `min`, which turns 0.1 into 0.0999999999999996.
  const set = (value: number) => binding.set(Number(value.toFixed(MAX_DECIMALS)));
  return folder.add(asProperty({ ...binding, set }), 'value', min, max, step).name(label);
}

export function addToggle(folder: GUI, label: string, binding: Binding<boolean>): Controller {
  return folder.add(asProperty(binding), 'value').name(label);
}

/** The binding's colour is a CSS hex string. */
export function addColor(folder: GUI, label: string, binding: Binding<string>): Controller {
  return folder.addColor(asProperty(binding), 'value').name(label);
}

export function addButton(folder: GUI, label: string, action: () => void): Controller {
  return folder.add({ action }, 'action').name(label);
}

export function emptyFolder(folder: GUI): void {
  for (const child of [...folder.children]) child.destroy();
}
