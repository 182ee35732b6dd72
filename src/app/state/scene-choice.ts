import { isBareModel, type OpenedFiles } from './opened-files.ts';
import { uneditedScene, type SceneSettings } from './settings.ts';

/** A scene starts unedited. A bare model brings no sky, so the one that the user chose stays. */
export function chooseScene(id: string, current: SceneSettings, opened: OpenedFiles): SceneSettings {
  const keepsSky = isBareModel(opened.get(id)) && current.sky.name !== null;
  return { ...uneditedScene(id), sequence: current.sequence, ...(keepsSky && { sky: current.sky }) };
}
