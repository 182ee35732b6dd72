/** Leaves room for the rest within the 255 bytes that file systems allow, at four bytes a character. */
const MAX_PART_LENGTH = 40;

export interface FileNameParts {
  scene: string;
  sampler: string;
  samples: number;
  extension: string;
}

function slug(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['untitled'];
  return [...words.join('-')].slice(0, MAX_PART_LENGTH).join('').replace(/-$/, '');
}

/** Such as `cornell-box-caps-256spp.exr`. Safe on any file system, whatever the scene is called. */
export function exportFileName({ scene, sampler, samples, extension }: FileNameParts): string {
  return `${slug(scene)}-${slug(sampler)}-${samples}spp.${extension}`;
}

/** Such as `caplight-compare-cornell.png`. */
export function viewFileName(view: string, scene?: string): string {
  return `${['caplight', view, ...(scene ? [scene] : [])].map(slug).join('-')}.png`;
}

/** Such as `cornell-scene.json`. */
export function sceneFileName(scene: string, extension: string): string {
  return `${slug(scene).replace(/-scene$/, '')}-scene.${extension}`;
}
