// One pass over a scene, cheap enough for every frame: who draws what, and all that the traced picture depends on.
import * as THREE from 'three';
import { versionsOf } from './geometry.ts';
import { is } from './reading.ts';
import { checksumOf } from './redraws.ts';
import { isDrawable, whyBranchIsUntraced, whyUntraced, type Drawable } from './roles.ts';
import { Tape } from './tape.ts';

/** An object's keys that do not count: its place, which `poses` has, and what three itself changes as it draws. */
const IGNORED_KEYS =
  /^(matrix.*|position|rotation|quaternion|scale|(modelView|normal)Matrix|bounding.*|children|shadow|on[A-Z].*|_(listeners|indirectTexture|multiDraw.*|visibilityChanged))$/;

export class Survey {
  /** Those that the tracer draws. */
  readonly meshes: Drawable[] = [];
  readonly materials = new Set<THREE.Material>();
  /** Those that three draws. */
  readonly overlays: Drawable[] = [];
  /** Lights and groups, which bear on how three draws the others. */
  readonly context: THREE.Object3D[] = [];
  /** The meshes, lights, targets and bones. `poses` has their world matrices. */
  readonly posed: THREE.Object3D[] = [];
  readonly poses = new Tape();
  /** All else. */
  readonly values = new Tape();
  readonly #renderer: THREE.WebGLRenderer;
  readonly #seen = new Set<object>();

  constructor(renderer: THREE.WebGLRenderer) {
    this.#renderer = renderer;
  }

  take(scene: THREE.Scene, camera: THREE.Camera): this {
    for (const list of [this.meshes, this.overlays, this.context, this.posed]) list.length = 0;
    for (const set of [this.materials, this.#seen]) set.clear();
    for (const tape of [this.poses, this.values]) tape.rewind();
    const mapsTones = this.#renderer.toneMapping !== THREE.NoToneMapping;
    const visit = (object: THREE.Object3D, isInTracedBranch: boolean) => {
      if (!object.visible) return;
      const isTraced = isInTracedBranch && !whyBranchIsUntraced(object);
      if (object.layers.test(camera.layers)) {
        if (!isDrawable(object)) this.#addOther(object, isTraced);
        else if (!isTraced || whyUntraced(object, mapsTones)) this.overlays.push(object);
        else this.#addMesh(object, scene.overrideMaterial);
      }
      for (const child of object.children) visit(child, isTraced);
    };
    visit(scene, true);
    // three draws a background colour, whatever it is.
    this.#addKeys({
      ...scene,
      background: is<THREE.Color>(scene.background, 'isColor') ? null : scene.background,
    });
    this.values.addNumber(this.#renderer.clippingPlanes.length);
    return this;
  }

  #addPose(object: THREE.Object3D): void {
    this.posed.push(object);
    this.poses.addNumbers(object.matrixWorld.elements);
  }

  #addOther(object: THREE.Object3D, isTraced: boolean): void {
    const isLight = is<THREE.SpotLight>(object, 'isLight');
    if (isLight || object.renderOrder !== 0) this.context.push(object);
    if (!isLight || !isTraced) return;
    this.#addKeys(object);
    this.#addPose(object);
    if (object.target) this.#addPose(object.target);
  }

  #addMesh(mesh: Drawable, override: THREE.Material | null): void {
    const { geometry, material, morphTargetInfluences, skeleton } = mesh as THREE.SkinnedMesh;
    const { values } = this;
    this.meshes.push(mesh);
    this.#addPose(mesh);
    if (Array.isArray(material)) for (const own of material) this.#addMaterial(override ?? own);
    else this.#addMaterial(override ?? material);
    if (morphTargetInfluences) values.addNumbers(morphTargetInfluences);
    if (skeleton) for (const bone of skeleton.bones) this.#addPose(bone);
    if ('isInstancedMesh' in mesh || 'isBatchedMesh' in mesh) this.#addKeys(mesh);

    values.addOther(geometry);
    if (!this.#isNew(geometry)) return;
    values.addNumbers(versionsOf(geometry));
    values.addNumber(geometry.drawRange.start);
    values.addNumber(geometry.drawRange.count);
    for (const { start, count, materialIndex = 0 } of geometry.groups)
      values.addNumbers([start, count, materialIndex]);
  }

  #addMaterial(material: THREE.Material | undefined): void {
    this.values.addOther(material);
    if (material && this.materials.size < this.materials.add(material).size) this.#addLook(material);
  }

  #isNew(part: object): boolean {
    return this.#seen.size < this.#seen.add(part).size;
  }

  /** Every key counts, and none is listed, so that this holds for every release of three. */
  #addLook(owner: THREE.Material | THREE.Texture): void {
    for (const key in owner) {
      if (key !== 'version' && key !== 'pmremVersion' && key !== '_listeners')
        this.#add(owner[key as keyof typeof owner]);
    }
  }

  #addKeys(object: object): void {
    for (const [key, value] of Object.entries(object)) if (!IGNORED_KEYS.test(key)) this.#add(value);
  }

  #add(value: unknown): void {
    const { values } = this;
    if (typeof value === 'number') return values.addNumber(value);
    if (typeof value === 'boolean') return values.addNumber(value ? 1 : 0);
    if (typeof value !== 'object' || value === null) return values.addOther(value);
    const part = value as Record<string, number>;
    if (part.isColor) return values.addNumbers([part.r, part.g, part.b]);
    if (part.isVector2 || part.isEuler) return values.addNumbers([part.x, part.y, part.z ?? 0]);
    if (Array.isArray(value)) return value.forEach((own) => this.#add(own));
    if (part.isMatrix3 || part.isMatrix4) return values.addNumbers((value as THREE.Matrix4).elements);
    values.addOther(value);
    // An attribute has a version, and a batch's instance a visibility and a geometry.
    if (part.isBufferAttribute || 'geometryIndex' in part)
      values.addNumbers([part.version ?? part.geometryIndex, +part.visible, +part.active]);
    if (!is<THREE.Texture>(value, 'isTexture') || !this.#isNew(value)) return;
    values.addNumber(value.isRenderTargetTexture ? checksumOf(value, this.#renderer) : value.version);
    this.#addLook(value);
  }
}
