import { MESH_THE_POINTS } from '../conversions.ts';
import type { FileSource } from '../files.ts';
import type { Model } from '../model.ts';
import { Asset } from './asset.ts';
import { readCameras } from './cameras.ts';
import { checkExtensions } from './extensions.ts';
import { readLights } from './lights.ts';
import { sceneNodes } from './nodes.ts';
import { readParts } from './parts.ts';
import { MODE } from './triangles.ts';
import { readVariantNames } from './variants.ts';

/** The default scene of a glTF 2.0 or GLB file, at rest. */
export async function parse(bytes: Uint8Array, path: string, files: FileSource): Promise<Model> {
  const asset = new Asset(bytes, path, files);
  checkExtensions(asset);
  const nodes = sceneNodes(asset);
  const parts = await readParts(asset, nodes);
  const lights = readLights(asset, nodes);

  if (parts.length === 0) {
    const primitives = asset.json.meshes.flatMap((mesh) => mesh.primitives);
    if (primitives.length > 0 && primitives.every(({ mode }) => mode < MODE.triangles))
      throw asset.fault(`it has no faces, only points or lines. ${MESH_THE_POINTS}`);
    if (asset.hasBrokenTriangles) throw asset.fault('each of its faces has a missing or non-finite vertex');
    if (lights.length === 0) throw asset.fault('it has no faces in its scene');
    asset.warn('it has no faces, only lights');
  }
  const cameras = readCameras(asset, nodes, parts);
  const animations = asset.json.animations.map(({ name }, index) => name || `animation ${index}`);
  return {
    parts,
    lights,
    cameras,
    animations,
    variants: readVariantNames(asset),
    warnings: [...asset.warnings],
  };
}
