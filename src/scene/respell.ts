import type * as z from 'zod/mini';

/**
 * Spells each name that `schema` lists as the schema does: "Diffuse" becomes "diffuse". Keys, paths and the user's
 * own names keep their case. Objects and lists are changed in place.
 */
export function respell(schema: z.core.$ZodType, json: unknown): unknown {
  const { def, values } = (schema as z.core.$ZodTypes)._zod;
  if (typeof json === 'string' && values) {
    if (values.has(json)) return json;
    return (
      [...values].find((name) => typeof name === 'string' && name.toLowerCase() === json.toLowerCase()) ??
      json
    );
  }
  if ('innerType' in def) return respell(def.innerType, json);
  if (def.type === 'pipe') return respell(def.in, json);
  if (def.type === 'union') return def.options.reduce((value, option) => respell(option, value), json);
  if (typeof json !== 'object' || json === null) return json;

  const parts = json as Record<string, unknown>;
  for (const key of Object.keys(parts)) {
    if (def.type === 'array') parts[key] = respell(def.element, parts[key]);
    if (def.type === 'record') parts[key] = respell(def.valueType, parts[key]);
    if (def.type === 'object' && Object.hasOwn(def.shape, key))
      parts[key] = respell(def.shape[key], parts[key]);
  }
  return json;
}
