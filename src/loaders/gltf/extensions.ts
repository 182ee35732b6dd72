import type { Asset } from './asset.ts';

const READ = new Set([
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_anisotropy',
  'KHR_materials_clearcoat',
  'KHR_materials_diffuse_transmission',
  'KHR_materials_dispersion',
  'KHR_materials_emissive_strength',
  'KHR_materials_ior',
  'KHR_materials_iridescence',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_sheen',
  'KHR_materials_specular',
  'KHR_materials_transmission',
  'KHR_materials_unlit',
  'KHR_materials_variants',
  'KHR_materials_volume',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
]);

/** Metadata, behaviour and levels of detail, none of which changes the default picture. */
const UNSEEN =
  /_(xmp|metadata|features|animation|interactivity|selectability|hoverability|audio|physics|lod|RTC)(_|$)/;

/** Without one of these the shapes are still right, so even a file that requires it is worth showing. */
const APPEARANCE = /_(materials?|textures?|lights?|techniques?)(_|$)/;

/** Warns of each extension that is not rendered, and refuses a file that cannot be decoded without one. */
export function checkExtensions(asset: Asset): void {
  const { extensionsUsed, extensionsRequired } = asset.json;
  for (const name of new Set([...extensionsRequired, ...extensionsUsed])) {
    if (READ.has(name) || UNSEEN.test(name)) continue;
    if (extensionsRequired.includes(name) && !APPEARANCE.test(name))
      throw asset.fault(`it requires the extension ${name}, which is not supported`);
    asset.warn(`${name} is not rendered`);
  }
}
