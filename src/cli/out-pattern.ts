// The names of a set's files.
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../core/errors.ts';
import { stemOf } from '../loaders/files.ts';
import type { Shot } from '../scene/shots.ts';
import { toPagePath } from './files.ts';

type Fields = Shot['fields'] & { name: string };

const FIELD = /\{(name|variant|view|frame)\}/g;

export const isPattern = (out: string) => out.search(FIELD) >= 0;

export const fillIn = (out: string, fields: Fields) =>
  out.replace(FIELD, (_, field: keyof Fields) => fields[field]);

/** Where a field has several values, the pattern must hold it. */
export function checkPattern(out: string, counts: Partial<Record<keyof Fields, number>>): void {
  const lacking = Object.entries(counts).filter(([field, count]) => count > 1 && !out.includes(`{${field}}`));
  if (lacking.length > 0)
    throw new InputError(
      `${out}: the pictures would share one name. Put ${lacking.map(([field]) => `{${field}}`).join(' and ')} in it.`,
    );
}

/** Each file's name without its extension. Shops call every model scene.gltf, so names that repeat gain their folder's. */
export function namesOf(inputs: string[]): string[] {
  const stems = inputs.map((input) => stemOf(toPagePath(input)));
  return stems.map((stem, at) =>
    stems.indexOf(stem) === stems.lastIndexOf(stem)
      ? stem
      : `${basename(dirname(resolve(inputs[at])))}-${stem}`,
  );
}
