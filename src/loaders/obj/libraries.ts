import { InputError, withOutcome } from '../../core/errors.ts';
import { stemOf, type FileSource } from '../files.ts';
import { readReference } from '../references.ts';
import { fileNameIn } from './maps.ts';
import { readMtl, type MtlEntry } from './mtl.ts';

/** What exporters call the material of faces that have none. */
const NO_MATERIAL = /^(|\(null\)|none|default)$/i;
const MOST_NAMES_SHOWN = 5;

/** The entry that each of `names` means, where there is one. */
export async function findEntries(
  names: string[],
  libraries: string[],
  path: string,
  files: FileSource,
  warnings: string[],
): Promise<(MtlEntry | undefined)[]> {
  const entries: MtlEntry[] = [];
  const read = async (reference: string) => {
    try {
      const library = await readReference(files, path, reference);
      for (const entry of readMtl(library.bytes, library.path)) entries.push(entry);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };

  // A space may part two names or lie within one.
  const references = libraries
    .flatMap((line) => fileNameIn(line).split(/(?<=\.mtl)"?\s+"?/i))
    .filter(Boolean);
  const failures = [];
  for (const reference of references) failures.push(await read(reference));
  // People rename a model and its library, and the model still has the old name inside.
  const ownName = `${stemOf(path)}.mtl`;
  const triesOwnName = entries.length === 0 && names.some((name) => !NO_MATERIAL.test(name));
  const usesOwnName = triesOwnName && !(await read(ownName)) && entries.length > 0;
  const outcome = usesOwnName ? `${ownName} is used instead` : 'The model is shown without its materials';
  for (const failure of failures) if (failure) warnings.push(withOutcome(failure, outcome));

  const exact = new Map(entries.toReversed().map((entry) => [entry.name, entry]));
  const loose = new Map(entries.toReversed().map((entry) => [looseName(entry.name), entry]));
  const found = names.map(
    (name) => exact.get(name) ?? loose.get(looseName(name)) ?? exact.get(name.replace(/\s#.*/, '').trim()),
  );
  const missing = names.filter((name, index) => !found[index] && !NO_MATERIAL.test(name));
  if (missing.length > 0 && !failures.some(Boolean)) {
    const shown = missing.slice(0, MOST_NAMES_SHOWN).map((name) => `"${name}"`);
    if (missing.length > shown.length) shown.push(`and ${missing.length - shown.length} more`);
    warnings.push(`${path}: no MTL file defines ${shown.join(', ')}, so the default material is used.`);
  }
  return found;
}

function looseName(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_"]+/g, '');
}
