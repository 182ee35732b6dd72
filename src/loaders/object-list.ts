import { UniqueNames } from '../core/names.ts';
import { once } from '../core/once.ts';
import { DEFAULT_MATERIAL, hasTextures } from '../scene/materials.ts';
import type {
  Appearance,
  Environment,
  Light,
  Material,
  NamedCamera,
  SceneObject,
  Variants,
} from '../scene/scene.ts';
import type { ModelEntry, ObjectEntry } from '../scene/schema.ts';
import { boxMesh, boxTriangles } from '../scene/shapes/box.ts';
import { latheOutlines, revolvedMesh } from '../scene/shapes/lathe.ts';
import { sphereMesh } from '../scene/shapes/patch.ts';
import { shellOutlines } from '../scene/shapes/shell.ts';
import { withSmoothNormals } from '../scene/smooth.ts';
import { compose, placeCamera, placeLight, placementMatrix, placeSphere } from '../scene/transform.ts';
import { checkLimit } from './limits.ts';
import type { Model, ModelPart } from './model.ts';

type ShapeEntry = Exclude<ObjectEntry, ModelEntry>;

const outlinesOf = (entry: Extract<ShapeEntry, { segments: number }>) =>
  entry.shape === 'lathe' ? latheOutlines(entry) : shellOutlines(entry);

/** Before any is built, since a few bytes can ask for millions of triangles. */
export function checkShapes(entries: ObjectEntry[], path: string): void {
  let count = 0;
  const add = (more: number) => checkLimit(path, (count += more), 'triangles', 'triangles or more');
  for (const entry of entries) {
    if ('file' in entry) continue;
    if (entry.shape === 'box') add(boxTriangles(entry));
    else if ('segments' in entry)
      for (const { length } of outlinesOf(entry)) add(2 * entry.segments * (length - 1));
  }
}

/** Gathers a scene's objects, and numbers the materials that the scene file and its models bring. */
export class ObjectList {
  readonly objects: SceneObject[] = [];
  readonly materials: Material[];
  readonly lights: Light[] = [];
  readonly cameras: NamedCamera[] = [];
  readonly animations: string[] = [];
  /** The first that a model brings. */
  environment: Environment | undefined;
  readonly warnings = new Set<string>();
  readonly #named: Map<string | undefined, Material>;
  readonly #indices: Map<Material, number>;
  /** The indices of the materials that objects bring, under names that do not repeat. */
  readonly #brought = new Map<string, number>();
  readonly #broughtNames = new UniqueNames();
  /** A true sphere has no texture coordinates. */
  readonly #ball = once(sphereMesh);
  readonly #smooth = once(withSmoothNormals);
  /** One for each entry. */
  readonly #offered: string[][] = [];
  /** The models with variants, each with the index of its first object. */
  readonly #varying: { model: Model; entry: Partial<ModelEntry>; first: number }[] = [];

  /** `named` are the scene file's materials, which come first and keep their order. */
  constructor(named: readonly Material[]) {
    this.materials = [...named];
    this.#named = new Map(named.map((material) => [material.name, material]));
    this.#indices = new Map(named.map((material, index) => [material, index]));
  }

  get broughtNames(): string[] {
    return [...this.#brought.keys()];
  }

  addShape(entry: ShapeEntry): void {
    const material = this.#materialIndex(entry.material);
    this.#offered.push([]);
    if (entry.shape === 'sphere' && hasTextures(this.materials[material])) {
      const transform = placementMatrix({
        rotate: [-90, 0, 0],
        scale: entry.radius,
        translate: entry.center,
      });
      this.objects.push({ shape: 'mesh', mesh: this.#ball(1), transform, material });
    } else if (entry.shape === 'sphere') {
      this.objects.push({ shape: 'sphere', center: entry.center, radius: entry.radius, material });
    } else if (entry.shape === 'quad') {
      this.objects.push({ shape: 'quad', corner: entry.corner, u: entry.u, v: entry.v, material });
    } else {
      const mesh = entry.shape === 'box' ? boxMesh(entry) : revolvedMesh(outlinesOf(entry), entry.segments);
      this.objects.push({ shape: 'mesh', mesh, transform: placementMatrix(entry), material });
    }
  }

  addModel(model: Model, entry: Partial<ModelEntry>): void {
    const placement = placementMatrix(entry);
    this.#offered.push(model.variants ?? []);
    if (model.variants?.length) this.#varying.push({ model, entry, first: this.objects.length });
    for (const part of model.parts) {
      const transform = compose(placement, part.transform);
      this.objects.push({ shape: 'mesh', transform, ...this.#appearance(part, entry) });
    }
    for (const { material, ...sphere } of model.spheres ?? [])
      this.objects.push({
        shape: 'sphere',
        ...placeSphere(sphere, placement),
        material: this.#materialIndex(entry.material, material),
      });
    this.environment ??= model.setting?.environment;
    for (const light of model.lights ?? []) this.lights.push(placeLight(light, placement));
    for (const { name, camera } of model.cameras ?? [])
      this.cameras.push({ name, camera: placeCamera(camera, placement) });
    for (const name of model.animations ?? []) this.animations.push(name);
    for (const warning of model.warnings) this.warnings.add(warning);
  }

  /**
   * Adds the materials of the models' variants, and gives objects the variants that their entries name. It follows
   * the last object, so that no variant's material takes the name of one that a later model shows.
   */
  addVariants(): Omit<Variants, 'shown'> | undefined {
    if (this.#varying.length === 0) return undefined;
    const appearances: Variants['appearances'] = new Map();
    for (const { model, entry, first } of this.#varying) {
      // The copies of a part share one list.
      const byName = once(
        (list: NonNullable<ModelPart['variants']>) =>
          new Map(list.map((part, i) => [model.variants![i], this.#appearance(part, entry)])),
      );
      model.parts.forEach(({ variants }, i) => {
        if (!variants) return;
        appearances.set(first + i, byName(variants));
        if (entry.variant !== undefined)
          Object.assign(this.objects[first + i], byName(variants).get(entry.variant));
      });
    }
    return { offered: this.#offered, appearances, materials: this.materials, namedCount: this.#named.size };
  }

  /** Changes a material that an object brought. Returns whether there is one of that name. */
  override(name: string, change: (material: Material) => Material): boolean {
    const index = this.#brought.get(name);
    if (index !== undefined) this.materials[index] = change(this.materials[index]);
    return index !== undefined;
  }

  #appearance({ mesh, material }: Omit<ModelPart, 'transform'>, entry: Partial<ModelEntry>): Appearance {
    return {
      mesh: entry.smooth ? this.#smooth(mesh) : mesh,
      material: this.#materialIndex(entry.material, material),
    };
  }

  #materialIndex(name: string | undefined, fallback = DEFAULT_MATERIAL): number {
    const material = this.#named.get(name) ?? fallback;
    if (!this.#indices.has(material)) {
      const own = { ...material, name: this.#broughtNames.take(material.name || 'material') };
      this.#indices.set(material, this.materials.length);
      this.#brought.set(own.name, this.materials.length);
      this.materials.push(own);
    }
    return this.#indices.get(material)!;
  }
}
