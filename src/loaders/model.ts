import type { Light, Material, Mesh, NamedCamera, Scene, Vec3 } from '../scene/scene.ts';

/** What a model file brings to a scene. */
export interface Model {
  parts: ModelPart[];
  spheres?: ModelSphere[];
  /** What a format of whole scenes adds. A scene file that names it takes the environment, unless it has its own. */
  setting?: Pick<Scene, 'camera' | 'environment' | 'bounces' | 'size' | 'exposure'>;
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

export interface ModelSphere {
  center: Vec3;
  radius: number;
  material?: Material;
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
