// What the statements of a pbrt file have made so far, and the model that it all comes to.
import { vec3 } from 'gl-matrix';
import { centerOf, diagonalOf, sceneBounds } from '../../scene/bounds.ts';
import { hasTextures } from '../../scene/materials.ts';
import type { Light, Material, Medium, Mesh, SceneObject, Vec3 } from '../../scene/scene.ts';
import { compose, IDENTITY, placeLight, placePoint, placeSphere } from '../../scene/transform.ts';
import { forEachTriangle } from '../../scene/triangles.ts';
import { hasAlpha } from '../alpha-channel.ts';
import { checkLimit } from '../limits.ts';
import type { Model, ModelPart, ModelSphere } from '../model.ts';
import { cameraOf, filmOf, frameOf, type PbrtCamera } from './camera.ts';
import type { Context } from './context.ts';
import { environmentOf, scaledBy, type Sky } from './lights.ts';
import { INTERFACE, materialOf, type Additions, type Finish } from './materials.ts';
import { Parameters } from './parameters.ts';
import { isConstant, type Pattern } from './pattern.ts';
import { curveMesh, joined, readShape, wound, type Piece } from './shapes.ts';

/** The graphics state. It is replaced, never changed, so that a block can keep the one that it began with. */
export interface State {
  transform: number[];
  isReversed: boolean;
  material: { name: string; finish: Finish };
  areaLight?: NonNullable<Additions['emission']> & { power?: number };
  media: [inside?: Medium, outside?: Medium];
}

/** What a shape or an instance holds. */
export interface Group {
  parts: ModelPart[];
  spheres: ModelSphere[];
}

/** A walk under a surface takes many bounces, where pbrt counts one. */
const SUBSURFACE_BOUNCES = 128;

/** So many objects are enough to tell how far away the subject is. */
const MOST_PLACES = 32;

export class World {
  readonly root: Group = { parts: [], spheres: [] };
  /** The instance that is being defined, or else the root. */
  group = this.root;
  readonly lights: Light[] = [];
  readonly skies: Sky[] = [];
  camera: PbrtCamera & { medium?: Medium } = {
    type: 'perspective',
    parameters: new Parameters([]),
    toWorld: IDENTITY,
  };
  film = filmOf(new Parameters([]));
  bounces = 5;
  readonly #context: Context;
  readonly #ids = new Map<unknown, number>();
  readonly #materials = new Map<string, Material>();
  readonly #pieces = new Map<string, Piece[]>();
  /** Hair comes as many thousands of curves, so each run of them with one material and transform becomes one mesh. */
  #curves: { part: ModelPart; group: Group; meshes: Mesh[] }[] = [];
  #count = 0;
  #leastBounces = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  async addShape(type: string, parameters: Parameters, state: State): Promise<void> {
    const { transform, isReversed, areaLight, media } = state;
    const alpha = this.#context.patternOf(parameters, 'alpha', 1, 'float');
    if (state.material.finish.isInterface && !media[0] && !areaLight) return;
    let material = await this.#materialOf(state, alpha);
    if (type === 'curve') return this.#addCurve(curveMesh(parameters, this.#context), material, transform);

    const radius = type === 'sphere' ? parameters.number('radius', 1) : 0;
    const isRound =
      radius > 0 &&
      !isReversed &&
      !['zmin', 'zmax', 'phimax'].some((name) => parameters.has(name)) &&
      keepsAngles(transform) &&
      !showsUvs(material);
    const spheres = isRound ? [placeSphere({ center: [0, 0, 0], radius }, transform)] : [];
    const pieces = isRound ? [] : await this.#piecesOf(type, parameters, isReversed);
    const parts = pieces.map(({ mesh, transform: own }) => ({
      mesh,
      transform: own ? compose(transform, own) : transform,
    }));
    if (areaLight?.power !== undefined) {
      let area = spheres.reduce((sum, own) => sum + 4 * Math.PI * own.radius ** 2, 0);
      forEachTriangle(objectsOf({ parts, spheres: [] }), (_, normal) => (area += vec3.length(normal) / 2));
      const sides = areaLight.isTwoSided ? 2 : 1;
      material = {
        ...material,
        emission: scaledBy(material.emission, area && areaLight.power / (Math.PI * area * sides)),
      };
    }
    this.addGroup({
      parts: parts.map((own) => ({ ...own, material })),
      spheres: spheres.map((own) => ({ ...own, material })),
    });
  }

  addGroup({ parts, spheres }: Group, transform?: number[]): void {
    checkLimit(
      this.#context.path,
      (this.#count += parts.length + spheres.length),
      'objects',
      'shapes or more',
    );
    if (transform) this.#joinCurves();
    for (const part of parts)
      this.group.parts.push(transform ? { ...part, transform: compose(transform, part.transform) } : part);
    for (const sphere of spheres)
      this.group.spheres.push(transform ? placeSphere(sphere, transform) : sphere);
  }

  async finish(): Promise<Model> {
    const [context, frame] = [this.#context, frameOf(this.camera)];
    this.#joinCurves();
    const parts = this.root.parts.map((part) => ({ ...part, transform: compose(frame, part.transform) }));
    const spheres = this.root.spheres.map((sphere) => placeSphere(sphere, frame));
    const objects = objectsOf({ parts, spheres });
    const stride = Math.ceil(objects.length / MOST_PLACES);
    const places = objects
      .filter((_, at) => at % stride === 0)
      .map((object) => centerOf(sceneBounds([object])));
    const camera = cameraOf(this.camera, frame, places, context);
    const { medium } = this.camera;
    const materials = [...this.#materials.values()];
    if (medium && !materials.some((own) => own.type === 'dielectric' && own.medium === medium)) {
      const bounds = sceneBounds(objects);
      const radius = diagonalOf(bounds) + 2 * vec3.distance(centerOf(bounds), camera.position);
      spheres.push({
        center: centerOf(bounds),
        radius,
        material: await materialOf('fog', INTERFACE, { medium }, context),
      });
    }
    const setting = {
      camera,
      environment: environmentOf(this.skies, frame),
      bounces: Math.max(this.bounces, this.#leastBounces),
      ...this.film,
    };
    const lights = this.lights.map((light) => placeLight(light, frame));
    return {
      parts,
      spheres,
      lights,
      cameras: [{ name: 'Camera', camera }],
      setting,
      warnings: context.warnings,
    };
  }

  /** Shapes that are alike in all four ways share one. */
  async #materialOf(
    { material: { name, finish }, areaLight, media: [medium] }: State,
    alpha: Pattern,
  ): Promise<Material> {
    const idOf = (value: unknown) => this.#ids.get(value) ?? this.#ids.set(value, this.#ids.size).size - 1;
    const light = areaLight && [areaLight.radiance, areaLight.isTwoSided, idOf(areaLight.pattern)];
    const key = JSON.stringify([
      idOf(finish),
      idOf(medium),
      isConstant(alpha) ? alpha[0] : `${idOf(alpha)}`,
      light,
    ]);
    if (!this.#materials.has(key)) {
      if (finish.exact && 'medium' in finish.exact) this.#leastBounces = SUBSURFACE_BOUNCES;
      const isSolid = isConstant(alpha) && alpha[0] >= 1;
      const material = await materialOf(
        name,
        finish,
        { emission: areaLight, medium, alpha: isSolid ? undefined : alpha },
        this.#context,
      );
      // Of an image that has alpha, pbrt takes that alone.
      if (material.type === 'layered' && !isConstant(alpha) && hasAlpha(alpha.texture.image))
        material.textures.opacity = { ...alpha.texture, scale: 0 };
      this.#materials.set(key, material);
    }
    return this.#materials.get(key)!;
  }

  /** A file or a round shape that is used again is read once. */
  async #piecesOf(type: string, parameters: Parameters, isReversed: boolean): Promise<Piece[]> {
    const read = async () =>
      (await readShape(type, parameters, this.#context)).map((own) => ({
        ...own,
        mesh: wound(own.mesh, isReversed),
      }));
    if (parameters.has('P')) return read();
    const key = JSON.stringify([type, isReversed, ...parameters.entries]);
    if (!this.#pieces.has(key)) this.#pieces.set(key, await read());
    return this.#pieces.get(key)!;
  }

  #addCurve(mesh: Mesh, material: Material, transform: number[]): void {
    const run = this.#curves.at(-1);
    if (run?.part.material === material && run.part.transform === transform && run.group === this.group)
      return void run.meshes.push(mesh);
    const part = { mesh, material, transform };
    this.#curves.push({ part, group: this.group, meshes: [mesh] });
    this.addGroup({ parts: [part], spheres: [] });
  }

  #joinCurves(): void {
    for (const { part, meshes } of this.#curves.splice(0)) part.mesh = joined(meshes);
  }
}

const objectsOf = ({ parts, spheres }: Group): SceneObject[] => [
  ...parts.map((part) => ({ ...part, shape: 'mesh' as const, material: 0 })),
  ...spheres.map((sphere) => ({ ...sphere, shape: 'sphere' as const, material: 0 })),
];

/** A true sphere has no texture coordinates, and its grain runs about Y. */
function showsUvs(material: Material): boolean {
  return hasTextures(material) || ('alpha' in material && material.alpha[0] !== material.alpha[1]);
}

/** Whether it keeps a sphere round, to within 0.1%, which allows for matrices written with few digits. */
function keepsAngles(transform: number[]): boolean {
  const origin = placePoint([0, 0, 0], transform);
  const steps: Vec3[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [0.6, 0.8, 0],
    [0, 0.6, 0.8],
    [0.8, 0, 0.6],
  ];
  const lengths = steps.map((step) => vec3.distance(placePoint(step, transform), origin));
  return Math.max(...lengths) < 1.001 * Math.min(...lengths);
}
