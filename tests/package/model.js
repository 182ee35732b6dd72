import { readFileSync } from 'node:fs';
import { Document, Logger, NodeIO } from '@gltf-transform/core';
import {
  KHRDracoMeshCompression,
  KHRMaterialsAnisotropy,
  KHRTextureBasisu,
} from '@gltf-transform/extensions';
import draco3d from 'draco3d';
import { encode as encodePng } from 'fast-png';

/** 24,200 triangles: enough that a worker builds their BVH. */
const CELLS = 110;

function grid() {
  const [positions, uvs, indices] = [[], [], []];
  for (let y = 0; y <= CELLS; y++) {
    for (let x = 0; x <= CELLS; x++) {
      positions.push(x / CELLS, y / CELLS, 0);
      uvs.push(x / CELLS, 1 - y / CELLS);
      const [here, above] = [y * (CELLS + 1) + x, (y + 1) * (CELLS + 1) + x];
      if (x < CELLS && y < CELLS) indices.push(here, here + 1, above + 1, here, above + 1, above);
    }
  }
  return { positions, uvs, indices };
}

function flagImage(isCompressed) {
  if (isCompressed) return readFileSync(new URL('../unit/fixtures/images/uastc.ktx2', import.meta.url));
  const rows = Array.from({ length: 8 }, (_, row) => (row < 4 ? [255, 0, 0, 255] : [0, 0, 255, 255]));
  return encodePng({ width: 1, height: rows.length, data: Uint8Array.from(rows.flat()) });
}

/** A GLB of a square facing +Z, red above blue, which needs MikkTSpace. A compressed one needs Draco and KTX2 too. */
export async function flagModel(isCompressed) {
  const document = new Document().setLogger(new Logger(Logger.Verbosity.ERROR));
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const texture = document
    .createTexture()
    .setMimeType(isCompressed ? 'image/ktx2' : 'image/png')
    .setImage(flagImage(isCompressed));
  const { positions, uvs, indices } = grid();
  const grain = document
    .createExtension(KHRMaterialsAnisotropy)
    .createAnisotropy()
    .setAnisotropyStrength(0.1);
  const material = document.createMaterial().setMetallicFactor(0).setBaseColorTexture(texture);
  material.setExtension(grain.extensionName, grain);
  const primitive = document
    .createPrimitive()
    .setIndices(accessor('SCALAR', new Uint32Array(indices)))
    .setAttribute('POSITION', accessor('VEC3', new Float32Array(positions)))
    .setAttribute('TEXCOORD_0', accessor('VEC2', new Float32Array(uvs)))
    .setAttribute(
      'NORMAL',
      accessor(
        'VEC3',
        Float32Array.from(positions, (_, i) => Number(i % 3 === 2)),
      ),
    )
    .setMaterial(material);
  document
    .createScene()
    .addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  const extensions = isCompressed ? [KHRDracoMeshCompression, KHRTextureBasisu] : [];
  for (const extension of extensions) document.createExtension(extension).setRequired(true);
  return new NodeIO()
    .registerExtensions([...extensions, KHRMaterialsAnisotropy])
    .registerDependencies({ 'draco3d.encoder': await draco3d.createEncoderModule() })
    .writeBinary(document);
}
