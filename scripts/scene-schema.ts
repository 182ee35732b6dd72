import * as z from 'zod/mini';
import { sceneFileSchema } from '../src/scene/schema.ts';

/** What `public/scene.schema.json` holds. Draft 7 is the one that every editor reads. */
export function sceneJsonSchema() {
  const { $schema, ...rules } = z.toJSONSchema(sceneFileSchema, { target: 'draft-7', io: 'input' });
  return {
    $schema,
    title: 'Caplight scene file, version 1',
    description:
      'Caplight also checks what relates one value to another, such as that a named material exists.',
    ...rules,
  };
}
