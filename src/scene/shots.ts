// Which pictures a set of one model has, and what each is called.
import type { SceneEdits } from './edit.ts';
import { viewpointOf } from './views.ts';

export interface SetChoices {
  /** Without any, the scene's own camera. */
  views?: string[];
  /** Without any, the scene's own materials. */
  variants?: string[];
  /** So many frames round the model, from each view or else from three-quarters. */
  turntable?: number;
}

export interface Shot {
  /** For a file's name. Each is safe on any file system. */
  fields: { variant: string; view: string; frame: string };
  edits: Pick<SceneEdits, 'variant' | 'view' | 'viewsOfSet'>;
}

export const safeName = (name: string) => name.replace(/[\p{Cc}/\\:*?"<>|]|^\.|[. ]$/gu, '_') || '_';

/** One list for each variant and view. It holds a turntable's frames, or a single shot. */
export function planShots({ views = [], variants = [], turntable }: SetChoices): Shot[][] {
  const viewsOfSet = views.length === 0 && turntable ? ['three-quarter'] : views;
  const orNone = (names: string[]) => (names.length > 0 ? names : [undefined]);
  const turned = (view: string, frame: number) => {
    const { azimuth, elevation } = viewpointOf(view);
    return `${azimuth + (360 * frame) / turntable!}:${elevation}`;
  };
  const count = turntable ?? 1;
  return orNone(variants).flatMap((variant) =>
    orNone(viewsOfSet).map((view) =>
      Array.from({ length: count }, (_, frame) => ({
        fields: {
          variant: safeName(variant ?? 'default'),
          view: safeName(view ?? 'default'),
          frame: String(frame).padStart(String(count - 1).length, '0'),
        },
        edits: { variant, view: turntable ? turned(view!, frame) : view, viewsOfSet },
      })),
    ),
  );
}
