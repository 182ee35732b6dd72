import { Document, NodeIO } from '@gltf-transform/core';
import { TeapotGeometry } from 'three/addons/geometries/TeapotGeometry.js';

/** Newell's teapot as a GLB: a glazed pot with a brass lid. */
export function teapotGlb() {
  const document = new Document();
  const [buffer, mesh] = [document.createBuffer(), document.createMesh()];
  const accessor = (type, { array }) =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const addPart = (name, isLid, color, roughness) => {
    const { attributes, index } = new TeapotGeometry(1, 16, !isLid, isLid, !isLid);
    const material = document
      .createMaterial(name)
      .setBaseColorFactor([...color, 1])
      .setDoubleSided(true);
    const part = document.createPrimitive().setIndices(accessor('SCALAR', index));
    part.setAttribute('POSITION', accessor('VEC3', attributes.position));
    part.setAttribute('NORMAL', accessor('VEC3', attributes.normal));
    mesh.addPrimitive(
      part.setMaterial(material.setMetallicFactor(Number(isLid)).setRoughnessFactor(roughness)),
    );
  };
  addPart('Glaze', false, [0.01, 0.13, 0.2], 0.12);
  addPart('Lid', true, [0.95, 0.68, 0.3], 0.3);
  document.createScene().addChild(document.createNode().setMesh(mesh));
  return new NodeIO().writeBinary(document);
}
