import type { Light, Material, Mesh, NamedCamera } from '../scene/scene.ts';

/** What a model file brings to a scene. */
export interface Model {
  parts: ModelPart[];
  /** In the model's space, as are the cameras. */
  lights?: Light[];
  cameras?: NamedCamera[];
  /** Whether its Z axis points up, where the format does not fix Y. Its coordinates are left as they are. */
  isZUp?: true | 'unknown';
  /** The names of its sets of materials. */
  variants?: string[];
  /** Their names alone. */
  animations?: string[];
  warnings: string[];
}

export interface ModelPart {
  mesh: Mesh;
  /** Within the model, 4×4 column-major. */
  transform: number[];
  /** The file's own, where it has one. Parts that share a material share this object. */
  material?: Material;
  /** The part in each of the model's variants, if any of them changes it. */
  variants?: Pick<ModelPart, 'mesh' | 'material'>[];
}
