import type { LayeredMaterial } from './layered.ts';
import type { Material, Medium, Rgb } from './scene.ts';

/** Without transmission no light gets in, so there is none. */
export function hasVolume({ volume, transmission, diffuseTransmission }: LayeredMaterial): boolean {
  return !!volume && (transmission ?? diffuseTransmission) !== undefined;
}

/** The medium of which a thick piece has this colour, by Kulla and Conty's (2017) fit to van de Hulst's formula. */
export function mediumOfColor(color: Rgb, distances: Rgb, anisotropy: number): Medium {
  const albedos = color.map((own) => {
    if (own <= 0 || own >= 1) return Math.sign(own);
    const loss = (4.09712 + 4.20863 * own - Math.sqrt(9.59217 + 41.6808 * own + 17.7126 * own ** 2)) ** 2;
    return Math.max((1 - loss) / (1 - anisotropy * loss) || 0, 0);
  });
  return {
    absorption: albedos.map((albedo, at) => (1 - albedo) / distances[at]) as Rgb,
    scattering: albedos.map((albedo, at) => albedo / distances[at]) as Rgb,
    anisotropy,
  };
}

export function mediumOf(material: Material): Medium | undefined {
  if (material.type !== 'layered') return material.type === 'dielectric' ? material.medium : undefined;
  if (!hasVolume(material)) return undefined;
  const {
    volumeColor,
    volumeDistance,
    scatterColor,
    scatterDistance: distance,
    scatterAnisotropy,
  } = material;
  const tint = volumeColor.map((channel) => -Math.log(channel) / volumeDistance || 0) as Rgb;
  if (!scatterColor?.some(Boolean)) return { absorption: tint, scattering: [0, 0, 0], anisotropy: 0 };
  const medium = mediumOfColor(scatterColor, [distance, distance, distance], scatterAnisotropy);
  return { ...medium, absorption: medium.absorption.map((own, at) => own + tint[at]) as Rgb };
}
