import disk from '../../glsl/samplers/mistakes/disk.glsl?raw';
import ndf from '../../glsl/samplers/mistakes/ndf.glsl?raw';
import roughness from '../../glsl/samplers/mistakes/roughness.glsl?raw';
import stretch from '../../glsl/samplers/mistakes/stretch.glsl?raw';
import type { CustomSampler } from './samplers.ts';

/** Samplers that are wrong on purpose. The plainest come first. `signs` are what to look for in each view. */
export const MISTAKES = {
  'wrong-roughness': {
    title: 'Squared twice',
    glsl: roughness,
    fault: 'The sampler squares α once more.',
    signs: {
      compare: 'Reflections sharpen, and the floor mirrors more sky: solid orange, not noise.',
      check: 'The observed normals crowd into the middle, at any roughness but 1.',
    },
  },
  'wrong-stretch': {
    title: 'No unstretch',
    glsl: stretch,
    fault: 'The normal is never squashed back.',
    signs: {
      compare: 'Polished metal turns dull, and the light that it loses shows in solid blue.',
      check: 'The observed normals spread far too wide, the more so at low roughness.',
    },
  },
  'wrong-ndf': {
    title: 'NDF as VNDF',
    glsl: ndf,
    fault: 'NDF samples are weighed as visible normals.',
    signs: {
      compare: 'Watch blue rims and an orange floor grow out of the noise.',
      check: 'The observed normals stay centred, where they should lean towards the viewer.',
    },
  },
  'wrong-disk': {
    title: 'No squeeze',
    glsl: disk,
    fault: 'Heitz’s disk is not squeezed.',
    signs: {
      compare: 'Watch the floor, which is seen at a slant, slowly turn blue as it loses light.',
      check: 'Some normals point into the surface, the more so at grazing angles.',
    },
  },
};

export type MistakeName = keyof typeof MISTAKES;

export const MISTAKE_NAMES = Object.keys(MISTAKES) as MistakeName[];

export function isMistakeName(name: string): name is MistakeName {
  return Object.hasOwn(MISTAKES, name);
}

/** It runs as a user's GLSL would, under a name that says that it is wrong. */
export function mistakenSampler(name: MistakeName): CustomSampler {
  const { title, glsl } = MISTAKES[name];
  return { name: `${title} (wrong)`, glsl };
}
