import type { FloatImage } from '../core/image.ts';

export const MAX_BOUNCES = 1024;

export type Vec3 = [number, number, number];
export type Rgb = [number, number, number];

/**
 * Everything a picture depends on, as plain data. Treat it as immutable: `{ ...scene, camera }` is a
 * change of camera, and the renderer redoes only the parts whose identity changed.
 */
export interface Scene {
  name: string;
  camera: Camera;
  environment: Environment;
  materials: Material[];
  objects: SceneObject[];
  /** Most scattering events on a path. */
  bounces: number;
  /** What the loader had to skip or repair, one sentence each. */
  warnings: string[];
}

export interface Camera {
  position: Vec3;
  target: Vec3;
  /** Vertical, in degrees. */
  fov: number;
}

/** Radiance is `color` × `intensity`, times the lat-long `image` where there is one. */
export interface Environment {
  color: Rgb;
  image?: FloatImage;
  intensity: number;
  /** About +Y by the right-hand rule, in degrees. */
  rotation: number;
}

interface MaterialBase {
  name: string;
  /** Radiance that leaves the front face. */
  emission: Rgb;
}

export interface DiffuseMaterial extends MaterialBase {
  type: 'diffuse';
  color: Rgb;
}

export interface ConductorMaterial extends MaterialBase {
  type: 'conductor';
  eta: Rgb;
  k: Rgb;
  /** GGX widths along the tangent and the bitangent. */
  alpha: [number, number];
}

export interface DielectricMaterial extends MaterialBase {
  type: 'dielectric';
  ior: number;
  alpha: [number, number];
}

export type Material = DiffuseMaterial | ConductorMaterial | DielectricMaterial;

/** Triangles wind counter-clockwise seen from the front. Without normals they are flat-shaded. */
export interface Mesh {
  positions: Float32Array;
  indices: Uint32Array;
  normals?: Float32Array;
  /** Two floats a vertex. */
  uvs?: Float32Array;
  /** Four floats a vertex: the direction, then the sign of the bitangent. */
  tangents?: Float32Array;
}

export interface Sphere {
  shape: 'sphere';
  center: Vec3;
  radius: number;
  /** An index into `Scene.materials`, as for every object. */
  material: number;
}

export interface Quad {
  shape: 'quad';
  corner: Vec3;
  u: Vec3;
  v: Vec3;
  material: number;
}

export interface MeshObject {
  shape: 'mesh';
  /** Objects may share one mesh. */
  mesh: Mesh;
  /** Object to world, 4×4 column-major, in doubles so that a far-off model keeps its detail. */
  transform: number[];
  material: number;
}

export type SceneObject = Sphere | Quad | MeshObject;
