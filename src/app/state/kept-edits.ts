// A scene's edits are kept under its name, so that they come back when it is chosen or opened again.
import { baseName } from '../../loaders/files.ts';
import { isSkyName } from '../../scene/catalog.ts';
import { editScene } from '../../scene/edit.ts';
import { materialNames } from '../../scene/material-edit.ts';
import type { Camera, Scene } from '../../scene/scene.ts';
import { variantNames } from '../../scene/variants.ts';
import { isBareModel, type OpenedFile, type OpenedFiles } from './opened-files.ts';
import { movedEdits, type BuiltScene } from './scene-builder.ts';
import { sceneSettingsOf, uneditedScene, type SceneSettings, type Settings } from './settings.ts';
import { keptInTab } from './tab-storage.ts';

interface Edits {
  settings: SceneSettings;
  look: Pick<Settings['look'], 'exposure' | 'toneMap'>;
  /** The materials' names, in the order that the edits' indices refer to. */
  names: string[];
  /** The scene's own. A model's follows from its bounds, so it tells whether the user's camera still suits it. */
  camera: Camera;
}

/** A model may come by itself one time, and in its folder the next. */
function placesOf(id: string, file?: OpenedFile) {
  const names = file ? [file.path, baseName(file.path)].map((name) => `${name} ${file.checksum}`) : [id];
  return names.map((name) => keptInTab<Edits>(`edits of ${name}`));
}

export function keepEdits(all: Settings, { file, loaded, staged }: BuiltScene): void {
  const { exposure, toneMap } = all.look;
  const edits = { settings: sceneSettingsOf(all), look: { exposure, toneMap }, camera: loaded.camera };
  for (const place of placesOf(all.scene, file)) place.set({ ...edits, names: materialNames(staged) });
}

/** The file may have changed, so each edit holds only if what it was about is still there. */
function fitTo(loaded: Scene, { settings, names, camera }: Edits): Partial<SceneSettings> {
  const variant = variantNames(loaded).find((name) => name === settings.variant) ?? null;
  const now = materialNames(editScene(loaded, { variant, floor: settings.floor }));
  // The kept camera may have been through JSON, which turns −0 into 0.
  const isSameShape = JSON.stringify(camera) === JSON.stringify(loaded.camera);
  return {
    variant,
    materials: movedEdits(settings, names, now),
    camera: isSameShape ? settings.camera : null,
  };
}

/** A bare model starts in the studio. It brings no sky, so the one that the user chose stays. */
function firstVisit({ sky, look }: Settings, file?: OpenedFile, loaded?: Scene): Partial<Settings> {
  if (isBareModel(file)) return { studio: true, zUp: null, ...(sky.name !== null && { sky }) };
  if (loaded?.exposure === undefined && !loaded?.toneMap) return {};
  return { look: { ...look, exposure: 0, toneMap: loaded.toneMap ?? look.toneMap } };
}

/** The settings that show a scene as the user left it. `loaded` is given for a file of theirs. */
export function chooseScene(id: string, current: Settings, opened: OpenedFiles, loaded?: Scene): Settings {
  const file = opened.get(id);
  const unedited = { ...current, ...uneditedScene(id), sequence: current.sequence };
  const edits = placesOf(id, file)
    .find((place) => place.get())
    ?.get();
  if (!edits) return { ...unedited, ...firstVisit(current, file, loaded) };
  const { sky } = edits.settings;
  const hasSky = sky.name === null || isSkyName(sky.name) || opened.get(sky.name);
  return {
    ...unedited,
    ...edits.settings,
    ...(loaded && fitTo(loaded, edits)),
    scene: id,
    sequence: current.sequence,
    sky: hasSky ? sky : unedited.sky,
    look: { ...current.look, ...edits.look },
  };
}
