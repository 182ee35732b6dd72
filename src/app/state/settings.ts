import * as z from 'zod/mini';
import { BUILT_IN_SCENES, BUILT_IN_SKIES, DEFAULT_SCENE } from '../../scene/catalog.ts';
import { materialEdit, materialOverride } from '../../scene/material-edit.ts';
import { schemaOf, type Schemas } from '../../scene/option-schemas.ts';
import {
  optionsIn,
  OPTIONS,
  type Look,
  type PictureOptions,
  type SceneOptions,
  type Scope,
} from '../../scene/options.ts';
import { between, integer, keyOf, triple } from '../../scene/schema-parts.ts';
import { benchSettings } from '../views/bench/settings.ts';
import { checkSettings } from '../views/check/settings.ts';
import { compareSettings } from '../views/compare/settings.ts';
import { explainSettings } from '../views/explain/settings.ts';
import { VIEWS } from '../views/list.ts';
import { MAX_GLSL_LENGTH, SAMPLER_CHOICES, STARTER_GLSL } from './sampler-choice.ts';

/** What the sliders reach, and so what a link may hold. */
export const RANGES = {
  fov: { min: 5, max: 120, step: 1 },
  aperturePercent: { min: 0, max: 10, step: 0.1 },
  skyIntensity: { min: 0, max: 4, step: 0.01 },
  skyRotation: { min: -180, max: 180, step: 1 },
};

/** Its square still fits a float32. */
export const MAX_COORDINATE = 1e15;
/** Below the nearest that zooming goes. */
const MIN_CAMERA_DISTANCE = 1e-10;

const within = ({ min, max }: { min: number; max: number }) => between(min, max);
/** As `keyOf`, but typed as any string, since the store also holds names that no link may. */
const nameIn = (table: Record<string, unknown>) => keyOf(table);

/** The table's options as link keys. A scene's option is null until the user sets it. */
function optionKeys<Values>(scope: Scope): Schemas<Values> {
  const keys = optionsIn(scope).map(([name, option]) => {
    const schema = schemaOf({ ...option, ...option.control?.slider });
    return [
      name,
      scope === 'scene' ? z._default(z.nullable(schema), null) : z._default(schema, option.default),
    ];
  });
  return Object.fromEntries(keys);
}

const point = triple(between(-MAX_COORDINATE, MAX_COORDINATE), 'x, y, z');
const camera = z
  .object({
    position: point,
    target: point,
    fov: between(0.01, 179),
    aspect: z.optional(between(0.01, 100)),
    up: z.optional(point),
    lens: z.optional(
      z.object({
        radius: between(0, MAX_COORDINATE),
        focusDistance: z.optional(between(Number.MIN_VALUE, MAX_COORDINATE)),
      }),
    ),
    orthographic: z.optional(z.boolean()),
  })
  .check(
    z.refine(
      ({ position, target }) =>
        Math.hypot(...position.map((value, axis) => value - target[axis])) >= MIN_CAMERA_DISTANCE,
    ),
  );

const sky = z.object({
  /** Null for the scene's own. */
  name: z._default(z.nullable(nameIn(BUILT_IN_SKIES)), null),
  /** Multiplies the sky's own intensity. */
  intensity: z._default(within(RANGES.skyIntensity), 1),
  /** Adds to the sky's own rotation, in degrees. */
  rotation: z._default(within(RANGES.skyRotation), 0),
});

/**
 * A scene by name, and the user's changes to it. Null leaves a part as the scene has it. In the store, but
 * never in a link, the name of a scene or sky may be the id of an opened file.
 */
const sceneSettings = z.object({
  scene: z._default(nameIn(BUILT_IN_SCENES), DEFAULT_SCENE),
  camera: z._default(z.nullable(camera), null),
  /** Ignored by a scene that has no such variant. */
  variant: z._default(z.nullable(z.string()), null),
  /** By index into the scene's materials. */
  materials: z.prefault(z.record(z.string().check(z.regex(/^\d{1,6}$/)), materialEdit), {}),
  override: z._default(z.nullable(materialOverride), null),
  floor: z._default(z.boolean(), false),
  /** `zUp` and `studio` affect only a bare model. A null `zUp` lets the studio guess from the file. */
  zUp: z._default(z.nullable(z.boolean()), false),
  studio: z._default(z.boolean(), false),
  autoExposure: z._default(z.nullable(z.boolean()), null),
  sky: z.prefault(sky, {}),
  ...optionKeys<{ [Name in keyof SceneOptions]-?: Required<SceneOptions>[Name] | null }>('scene'),
});

/** On the page, the exposure is a slider that adds to the scene's own. */
const look = z.object({
  ...optionKeys<Look>('look'),
  exposure: z._default(within(OPTIONS.exposure.control.slider), 0),
});

const sampler = keyOf(SAMPLER_CHOICES);
const pair = z.object({ a: z._default(sampler, 'heitz'), b: z._default(sampler, 'caps') });

/**
 * The page's whole state. It survives JSON unchanged, and is replaced, never mutated. Links are read
 * with it, so every key needs a default, and bounds that keep the page alive.
 */
export const settingsSchema = z.object({
  ...sceneSettings.shape,
  view: z._default(keyOf(VIEWS), 'render'),
  ...optionKeys<PictureOptions>('picture'),
  /** The Render view's. A menu names the user's GLSL, which is kept apart. */
  sampler: z._default(sampler, OPTIONS.sampler.default),
  /** The two samplers that are being compared. */
  pair: z.prefault(pair, {}),
  look: z.prefault(look, {} as Look),
  /** A fraction of the screen's pixels along each side, or chosen by the device's speed. */
  resolution: z._default(z.union([z.literal('auto'), between(0.01, 1)]), 'auto'),
  /** Samples per pixel at which work stops. */
  targetSamples: z._default(integer(1, 65536), 1024),
  /** The estimated relative error at which the Render view stops sooner. */
  targetNoise: z._default(z.nullable(between(0.001, 1)), null),
  /** Render uses the light cache where it pays, unless `cache` or the scene says whether to. */
  autoCache: z._default(z.boolean(), false),
  paused: z._default(z.boolean(), false),
  /** The GLSL of the `custom` sampler. In the store, it has compiled, and the user has asked to run it. */
  customGlsl: z._default(z.string().check(z.maxLength(MAX_GLSL_LENGTH)), STARTER_GLSL),
  compare: z.prefault(compareSettings, {}),
  bench: z.prefault(benchSettings, {}),
  check: z.prefault(checkSettings, {}),
  explain: z.prefault(explainSettings, {}),
});

export type SceneSettings = z.output<typeof sceneSettings>;
export type Settings = z.output<typeof settingsSchema>;

export function uneditedScene(scene: string): SceneSettings {
  return { ...sceneSettings.parse({}), scene };
}

export function sceneSettingsOf(settings: SceneSettings): SceneSettings {
  const keys = Object.keys(sceneSettings.shape) as (keyof SceneSettings)[];
  return Object.fromEntries(keys.map((key) => [key, settings[key]])) as SceneSettings;
}

/** Compare then takes the camera's keys for its own zoom and cursor. */
export const isInspecting = ({ view, compare }: Settings) => view === 'compare' && compare.tool === 'pixels';

export function defaultSettings(): Settings {
  return settingsSchema.parse({});
}

/** For a visit with no link. A link that does not ask for the denoiser or the light cache opens without them. */
export function firstSettings(): Settings {
  return settingsSchema.parse({ look: { denoise: true }, autoCache: true });
}
