import { adviceOn } from '../../../src/engine/advice.ts';
import { Engine } from '../../../src/engine/engine.ts';
import { EMPTY_SCENE } from '../../../src/scene/scene.ts';

/** A card that fills the picture, face on to a sun. */
function card({ albedo = 0.5, irradiance, ...more }) {
  return {
    ...EMPTY_SCENE,
    bounces: 2,
    materials: [{ name: 'card', type: 'diffuse', color: [albedo, albedo, albedo], emission: [0, 0, 0] }],
    objects: [{ shape: 'quad', corner: [-2, -2, 0], u: [4, 0, 0], v: [0, 4, 0], material: 0 }],
    lights: [{ type: 'directional', direction: [0, 0, -1], intensity: [irradiance, irradiance, irradiance] }],
    ...more,
  };
}

/** For each card, its stops and the advice on its picture. */
export function judge(cards) {
  return Engine.once(async (session) => {
    const picture = { width: 8, height: 8, options: {} };
    const results = [];
    for (const own of cards) {
      await session.setScene(card(own));
      const look = await session.expose({});
      const advice = await adviceOn(session, { ...picture, look, isMetered: own.exposure === 'auto' });
      results.push({ stops: look.exposure, advice });
    }
    return results;
  });
}
