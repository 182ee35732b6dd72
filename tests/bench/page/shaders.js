import { Session } from '../../../src/engine/session.ts';
import { openScene } from '../../../src/engine/sources.ts';
import { samplerShader } from '../../../src/render/sampler-shader.ts';
import { FEATURES, variant } from '../../unit/shaders/variants.js';
import { SERVED_FILES } from './scenes.js';

const TRACE = 'passes/trace.glsl';

/** What a picture asks for, or three.js, and no model file. */
const PICTURE_FEATURES = /GROUND|COVERAGE|BACKGROUND|UNSEEN|DECAY|GUIDES|CACHE|ORTHOGRAPHIC/;

/** `name` is a built-in scene, or the address of a model. */
export async function traceShader(name) {
  const session = await Session.create(new OffscreenCanvas(1, 1));
  await session.setScene(await openScene(name.startsWith('/') ? { path: name, files: SERVED_FILES } : name));
  const { defines } = session.gpuScene;
  session.dispose();
  return samplerShader(TRACE, 'caps', { defines: { ...defines, USES_GUIDES: false, CLEARS_STACK: true } });
}

export const richestShader = () =>
  variant(
    TRACE,
    FEATURES.filter((name) => !PICTURE_FEATURES.test(name)),
  ).source;
