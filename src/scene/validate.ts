import type * as z from 'zod/mini';
import { InputError } from '../core/errors.ts';
import { oneOf } from './schema-parts.ts';
import { sceneFileSchema, type SceneFile } from './schema.ts';

const MOST_FAULTS_SHOWN = 5;
const LONGEST_VALUE_SHOWN = 60;

/** Checks parsed JSON and fills in defaults. Each line of the error names the file, a key and what was expected. */
export function validateSceneFile(json: unknown, fileName: string): SceneFile {
  const file = validate(sceneFileSchema, json, fileName);
  const faults = undefinedMaterials(file);
  if (faults.length > 0) throw refusal(fileName, faults);
  return file;
}

/** For any schema whose messages complete "expected …". */
export function validate<Value>(schema: z.ZodMiniType<Value>, input: unknown, name: string): Value {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw refusal(name, schemaFaults(result.error.issues, input));
}

function refusal(name: string, faults: string[]): InputError {
  const lines = faults.slice(0, MOST_FAULTS_SHOWN).map((fault) => `${name}: ${fault}`);
  if (faults.length > lines.length) lines.push(`… and ${faults.length - lines.length} more`);
  return new InputError(lines.join('\n'));
}

function schemaFaults(issues: readonly z.core.$ZodIssue[], json: unknown): string[] {
  // Unknown keys come first: a misspelling is often the cause of the other faults.
  const unknownKeys = issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => `${keyPath([...issue.path, key])}: unknown key, expected ${issue.message}`)
      : [],
  );
  const wrongValues = issues
    .filter(({ code }) => code !== 'unrecognized_keys')
    .map(({ path, message }) => fault(path, message, valueAt(json, path)));
  return [...new Set([...unknownKeys, ...wrongValues])];
}

function undefinedMaterials({ materials = {}, objects }: SceneFile): string[] {
  const names = Object.keys(materials);
  const expected = names.length > 0 ? oneOf(names) : 'a name defined under "materials"';
  return objects.flatMap(({ material }, i) =>
    material === undefined || Object.hasOwn(materials, material)
      ? []
      : [fault(['objects', i, 'material'], expected, material)],
  );
}

function fault(path: readonly PropertyKey[], expected: string, value: unknown): string {
  const found = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  const shown = found.length > LONGEST_VALUE_SHOWN ? `${found.slice(0, LONGEST_VALUE_SHOWN)}…` : found;
  return `${keyPath(path) || 'top level'}: expected ${expected}, found ${shown}`;
}

function keyPath(path: readonly PropertyKey[]): string {
  return path
    .map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i > 0 ? '.' : ''}${String(key)}`))
    .join('');
}

function valueAt(json: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], json);
}
