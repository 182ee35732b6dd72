import { UniqueNames } from '../core/names.ts';
import { DEFAULT_MATERIAL, materialOf } from '../scene/materials.ts';
import type { Light, Material, NamedCamera, SceneObject } from '../scene/scene.ts';
import type { MaterialEntry } from '../scene/schema-materials.ts';
import type { ModelEntry, ObjectEntry } from '../scene/schema.ts';
import { boxMesh } from '../scene/shapes/box.ts';
import { latheMesh } from '../scene/shapes/lathe.ts';
import { shellMesh } from '../scene/shapes/shell.ts';
import { withSmoothNormals } from '../scene/smooth.ts';
import { compose, placeCamera, placeLight, placementMatrix } from '../scene/transform.ts';
import type { Model } from './model.ts';
import { once } from './once.ts';

type ShapeEntry = Exclude<ObjectEntry, ModelEntry>;

/** Gathers a scene's objects, and numbers the materials that the scene file and its models bring. */
export class ObjectList {
  readonly objects: SceneObject[] = [];
  readonly materials: Material[];
  readonly lights: Light[] = [];
  readonly cameras: NamedCamera[] = [];
  readonly warnings = new Set<string>();
  readonly #named: Map<string | undefined, Material>;
  readonly #indices: Map<Material, number>;
  /** The indices of the materials that objects bring, under names that do not repeat. */
  readonly #brought = new Map<string, number>();
  readonly #broughtNames = new UniqueNames();
  readonly #smooth = once(withSmoothNormals);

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
    if (entry.shape === 'sphere') {
      this.objects.push({ shape: 'sphere', center: entry.center, radius: entry.radius, material });
    } else if (entry.shape === 'quad') {
      this.objects.push({ shape: 'quad', corner: entry.corner, u: entry.u, v: entry.v, material });
    } else {
      const mesh =
        entry.shape === 'box'
          ? boxMesh(entry)
          : entry.shape === 'lathe'
            ? latheMesh(entry)
            : shellMesh(entry);
      this.objects.push({ shape: 'mesh', mesh, transform: placementMatrix(entry), material });
    }
  }

  addModel(model: Model, entry: Partial<ModelEntry>): void {
    const placement = placementMatrix(entry);
    for (const part of model.parts) {
      this.objects.push({
        shape: 'mesh',
        mesh: entry.smooth ? this.#smooth(part.mesh) : part.mesh,
        transform: compose(placement, part.transform),
        material: this.#materialIndex(entry.material, part.material),
      });
    }
    for (const light of model.lights ?? []) this.lights.push(placeLight(light, placement));
    for (const { name, camera } of model.cameras ?? [])
      this.cameras.push({ name, camera: placeCamera(camera, placement) });
    for (const warning of model.warnings) this.warnings.add(warning);
  }

  /** Changes a material that an object brought. Returns whether there is one of that name. */
  override(name: string, entry: MaterialEntry): boolean {
    const index = this.#brought.get(name);
    if (index !== undefined) this.materials[index] = materialOf(name, entry, this.materials[index]);
    return index !== undefined;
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
