import { Matrix4, NoToneMapping, Vector3, type Object3D, type WebGLRenderer } from 'three';
import type { Memo } from './memo.ts';

/** What the parts of one conversion share. */
export class Reading {
  readonly memo: Memo;
  /** Reads back the textures that only the GPU holds. */
  readonly renderer: WebGLRenderer | undefined;
  readonly isLive: boolean;
  readonly warnings = new Set<string>();
  readonly #worlds = new Map<Object3D, Matrix4>();

  constructor(memo: Memo, renderer?: WebGLRenderer, isLive = false) {
    this.memo = memo;
    this.renderer = renderer;
    this.isLive = isLive;
  }

  get mapsTones(): boolean {
    return this.isLive && this.renderer!.toneMapping !== NoToneMapping;
  }

  warn({ name, type }: { name?: string; type: string }, text: string): void {
    this.warnings.add(`${name ? `${type} "${name}"` : type}: ${text}`);
  }

  /** For what is a loss only where three does not draw it. */
  leaveToThree(owner: { name?: string; type: string }, text: string): void {
    if (!this.isLive) this.warn(owner, text);
  }

  placeOf(object: Object3D): Vector3 {
    return new Vector3().setFromMatrixPosition(this.worldOf(object));
  }

  /** What `updateMatrixWorld` would give, without changing the object. */
  worldOf(object: Object3D): Matrix4 {
    if (!object.matrixWorldAutoUpdate) return object.matrixWorld;
    if (!this.#worlds.has(object)) {
      const standIn = withKeys(object, { matrix: object.matrix.clone() });
      if (object.matrixAutoUpdate) standIn.updateMatrix();
      const parent = object.parent ? this.worldOf(object.parent) : new Matrix4();
      this.#worlds.set(object, standIn.matrix.premultiply(parent));
    }
    return this.#worlds.get(object)!;
  }
}

/** A shallow copy. Making the object itself a prototype would slow three's every frame fourfold. */
export const withKeys = (object: Object3D, keys: Partial<Object3D>): Object3D =>
  Object.assign(Object.create(Object.getPrototypeOf(object)), object, keys);

/** By three's own flags, such as `isMesh`, which also hold where a page has two copies of three. */
export function is<Kind>(value: unknown, flag: keyof Kind & `is${string}`): value is Kind {
  return !!(value as Kind | undefined)?.[flag];
}
