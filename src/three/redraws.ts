// Tells when a render target holds another picture. three keeps no count of that.
import type { Texture, WebGLRenderer } from 'three';
import { readBack } from './read-back.ts';

const THUMBNAIL = { width: 64, height: 64 };

const watched = new WeakSet<WebGLRenderer>();
/** Until the texture's target is next bound. */
const checksums = new WeakMap<Texture, number>();

/** It follows the contents, so a target that is drawn alike at every frame is at rest. */
export function checksumOf(texture: Texture, renderer: WebGLRenderer): number {
  if (!watched.has(renderer)) {
    watched.add(renderer);
    const { setRenderTarget } = renderer;
    renderer.setRenderTarget = (target, ...rest) => {
      for (const own of (target?.textures ?? []) as Texture[]) checksums.delete(own);
      setRenderTarget.call(renderer, target, ...rest);
    };
  }
  if (!checksums.has(texture)) {
    const words = new Int32Array(readBack(texture, renderer, THUMBNAIL).data.buffer);
    checksums.set(
      texture,
      words.reduce((hash, word) => Math.imul(hash ^ (hash >>> 15) ^ word, 0x01000193), 0),
    );
  }
  return checksums.get(texture)!;
}
