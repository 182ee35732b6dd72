import { extensionOf } from './files.ts';
import type { Model } from './model.ts';
import type { FormatTable } from './read-as.ts';

export const MODEL_FORMATS: FormatTable<Model> = {
  glb: { name: 'glTF', load: () => import('./gltf/gltf.ts') },
  gltf: { name: 'glTF', load: () => import('./gltf/gltf.ts') },
  obj: { name: 'OBJ', load: () => import('./obj/obj.ts') },
  ply: { name: 'PLY', load: () => import('./ply/ply.ts') },
  stl: { name: 'STL', load: () => import('./stl/stl.ts') },
  pbrt: { name: 'pbrt', load: () => import('./pbrt/pbrt.ts') },
};

/** Unlike the other models, it is a whole scene. */
export const isPbrt = (path: string) => extensionOf(path) === 'pbrt';

/** What opens as a scene. */
export const SCENE_EXTENSIONS = ['json', ...Object.keys(MODEL_FORMATS), 'zip'];
