import type { FloatImage, Size } from '../core/image.ts';
import type { Look, OptionValues, SceneOptions } from './options.ts';
import type { LayeredMaterial } from './layered.ts';
import type { Rgb } from './material-parameters.ts';

export type Vec3 = [number, number, number];
export type { Rgb };

/**
 * Everything a picture depends on, as plain data. Treat it as immutable: `{ ...scene, camera }` is a
 * change of camera, and the renderer redoes only the parts whose inputs have changed.
 */
export interface Scene extends SceneOptions {
  name: string;
  camera: Camera;
  /** The camera before a user moved it. The BVH is built for this one, so that a move does not rebuild it. */
  homeCamera?: Camera;
  /** The model files' own cameras, to choose from. */
  cameras?: NamedCamera[];
  environment: Environment;
  /** What a `sky` or `blurred` background shows in place of the environment. It lights nothing. */
  backgroundSky?: Environment;
  /** The picture is transparent where the camera sees the sky itself, for its client to draw. Glass still shows the sky. */
  leavesBackground?: boolean;
  materials: Material[];
  objects: SceneObject[];
  /** Objects will move, so each large mesh has a tree of its own, which is built once. That traces a little slower. */
  keepsMeshTrees?: boolean;
  lights?: Light[];
  variants?: Variants;
  bounces: number;
  /** Of the picture, where its file gives one. */
  size?: Size;
  /** Of the ground, where it is not under the lowest point. */
  groundHeight?: number;
  /** Scales the shadows on the ground. 1 unless given. */
  shadowOpacity?: number;
  /** In stops, or `auto` to meter them. A look's own exposure takes its place. */
  exposure?: number | 'auto';
  /** A look's own takes its place. */
  toneMap?: Look['toneMap'];
  /** What the meter sees in place of the scene's own, so that views share an exposure, and a brighter sky shows. */
  meteredAs?: Pick<Scene, 'camera' | 'environment'>;
  /** What its scene file states, which the studio keeps. The file's own `lights` come first. */
  stated?: { camera: boolean; environment: boolean; lights: number };
  /** The names of its models' animations, none of which is played. */
  animations?: string[];
  /** Nothing stands between the subject and the sky. */
  isInTheOpen?: boolean;
  /** A model that was opened with no scene file. */
  isBareModel?: boolean;
  /** What its file tells, until it has been stood up. OBJ and most PLY files tell nothing. */
  isZUp?: boolean | 'unknown';
  /** The model's own axis that points up now. Y unless it has been turned. */
  up?: OptionValues['up'];
  /** What the loader had to skip or repair, one sentence each. */
  warnings: string[];
}

/** What a variant gives an object. A material that reads other sets of UVs comes with another mesh. */
export type Appearance = Pick<MeshObject, 'mesh' | 'material'>;

/** The sets of materials that a scene's models offer, as in KHR_materials_variants. */
export interface Variants {
  /** The names that each of the scene file's objects has. */
  offered: string[][];
  /** The last that an edit chose. */
  chosen?: string;
  /** By an object's index, then by name. These index the `materials` here, not the scene's. */
  appearances: Map<number, Map<string, Appearance>>;
  /** Those of every variant. */
  materials: Material[];
  /** So many come first and are the scene file's own, which the scene keeps even if no object uses them. */
  namedCount: number;
  /** Where each of the scene's materials is among these. */
  shown: number[];
}

/** Nothing, in the dark. It stands in until a scene has loaded. */
export const EMPTY_SCENE: Scene = {
  name: 'empty',
  camera: { position: [0, 0, 1], target: [0, 0, 0], fov: 35 },
  environment: { color: [0, 0, 0], intensity: 1, rotation: 0 },
  materials: [],
  objects: [],
  bounces: 0,
  warnings: [],
};

export const withoutCamera = (scene: Scene) => ({
  ...scene,
  camera: undefined,
  homeCamera: undefined,
  meteredAs: undefined,
});

export interface Camera {
  position: Vec3;
  target: Vec3;
  /** Vertical, in degrees. */
  fov: number;
  /** The width over the height of a frame that stays in view: a narrower picture widens `fov`. */
  aspect?: number;
  /** +Y unless given. */
  up?: Vec3;
  /** A thin lens, sharp at `focusDistance` along the axis, or else at the target. */
  lens?: { radius: number; focusDistance?: number };
  /** Parallel rays, over the area that the field of view covers at the target. */
  orthographic?: boolean;
  /** Slides the film right and up, in heights of the picture, as a shift lens does. */
  shift?: [number, number];
}

export interface NamedCamera {
  name: string;
  camera: Camera;
}

interface PointLight {
  type: 'point';
  /** Per steradian. */
  intensity: Rgb;
  position: Vec3;
  /** The light fades to nothing at this distance. */
  range?: number;
  /** The power of distance by which it falls off. With one, its range and cone fade as in three.js, and not as in glTF. */
  decay?: number;
  /** With a `decay`: nothing within this distance blocks the light. */
  bulbRadius?: number;
}

interface SpotLight extends Omit<PointLight, 'type'> {
  type: 'spot';
  direction: Vec3;
  /** From the axis to where the light starts to fade, and to where it ends, in degrees. */
  innerAngle: number;
  outerAngle: number;
}

interface DirectionalLight {
  type: 'directional';
  /** The irradiance on a surface that faces it. */
  intensity: Rgb;
  /** The way that the light travels. */
  direction: Vec3;
}

/** A light of no size, as in KHR_lights_punctual. No ray can hit it. */
export type Light = PointLight | SpotLight | DirectionalLight;

/** Radiance is `color` × `intensity`, times the lat-long `image` where there is one. */
export interface Environment {
  color: Rgb;
  image?: FloatImage;
  intensity: number;
  /** About +Y by the right-hand rule, in degrees. */
  rotation: number;
  /** The camera's azimuth adds to `rotation`. */
  turnsWithCamera?: boolean;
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

/** What fills a solid. The coefficients are for each unit of length. */
export interface Medium {
  absorption: Rgb;
  scattering: Rgb;
  /** Henyey and Greenstein's g. */
  anisotropy: number;
}

export interface DielectricMaterial extends MaterialBase {
  type: 'dielectric';
  ior: number;
  medium?: Medium;
  alpha: [number, number];
}

export type Material = DiffuseMaterial | ConductorMaterial | DielectricMaterial | LayeredMaterial;

/** Triangles wind counter-clockwise seen from the front. Without normals they are flat-shaded. */
export interface Mesh {
  positions: Float32Array;
  indices: Uint32Array;
  normals?: Float32Array;
  /** Two floats a vertex. An image's top row is at v = 0. */
  uvs?: Float32Array;
  secondUvs?: Float32Array;
  /** Linear RGBA, four floats a vertex. Only a layered material shows them. */
  colors?: Float32Array;
  /** The set whose u gives the tangent, where the mesh has no tangents of its own. */
  tangentUvSet?: 0 | 1;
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
