import { DEFAULT_LOOK, type Look } from '../../render/look.ts';
import { DEFAULT_SAMPLER } from '../../render/samplers.ts';
import { DEFAULT_SCENE } from '../../scene/catalog.ts';
import type { Camera, Material, Rgb } from '../../scene/scene.ts';
import { benchSettings, type BenchSettings } from '../views/bench/settings.ts';
import { checkSettings, type CheckSettings } from '../views/check/settings.ts';
import { compareSettings, type CompareSettings } from '../views/compare/settings.ts';
import { explainSettings, type ExplainSettings } from '../views/explain/settings.ts';
import { STARTER_GLSL, type SamplerChoice } from './sampler-choice.ts';

/** What the user changed in one material. The rest stays as the scene has it. */
export interface MaterialEdit {
  type?: Material['type'];
  /** A key of `METALS`, or null for the scene's own. */
  metal?: string | null;
  alphaX?: number;
  alphaY?: number;
  ior?: number;
  color?: Rgb;
}

export interface SkySettings {
  /** A built-in sky, or null for the scene's own. */
  name: string | null;
  /** Multiplies the sky's own intensity. */
  intensity: number;
  /** Adds to the sky's own rotation, in degrees. */
  rotation: number;
}

/** A scene by name, and the user's changes to it. Null leaves a part as the scene has it. */
export interface SceneSettings {
  scene: string;
  camera: Camera | null;
  /** By index into the scene's materials. */
  materials: Record<number, MaterialEdit>;
  sky: SkySettings;
  bounces: number | null;
}

/** The page's whole state. It survives JSON unchanged, and is replaced, never mutated. */
export interface Settings extends SceneSettings {
  /** A key of `VIEWS`. */
  view: string;
  /** The Render view's sampler. */
  sampler: SamplerChoice;
  /** The two samplers that are being compared. */
  pair: { a: SamplerChoice; b: SamplerChoice };
  look: Look;
  /** A fraction of the screen's pixels along each side, or chosen by the device's speed. */
  resolution: number | 'auto';
  /** Samples a pixel at which work stops. */
  targetSamples: number;
  paused: boolean;
  /** The GLSL of the `custom` sampler. It has compiled, and the user has typed it or agreed to run it. */
  customGlsl: string;
  compare: CompareSettings;
  bench: BenchSettings;
  check: CheckSettings;
  explain: ExplainSettings;
}

export function uneditedScene(scene: string): SceneSettings {
  const sky = { name: null, intensity: 1, rotation: 0 };
  return { scene, camera: null, materials: {}, sky, bounces: null };
}

export function sceneSettingsOf({ scene, camera, materials, sky, bounces }: SceneSettings): SceneSettings {
  return { scene, camera, materials, sky, bounces };
}

export function defaultSettings(): Settings {
  return {
    ...uneditedScene(DEFAULT_SCENE),
    view: 'render',
    sampler: DEFAULT_SAMPLER,
    pair: { a: 'heitz', b: 'caps' },
    look: DEFAULT_LOOK,
    resolution: 'auto',
    targetSamples: 1024,
    paused: false,
    customGlsl: STARTER_GLSL,
    compare: compareSettings.parse({}),
    bench: benchSettings.parse({}),
    check: checkSettings.parse({}),
    explain: explainSettings.parse({}),
  };
}
