import type { Appearance, Material, Mesh } from '../scene/scene.ts';

/** A scene that is read again, as a live one is, gets the same meshes. */
const completed = new WeakMap<Mesh, Mesh>();

function showsTangents(material: Material): boolean {
  if (material.type !== 'layered') return false;
  return !!(material.textures.normal ?? material.textures.clearcoatNormal ?? material.anisotropy);
}

/**
 * Gives MikkTSpace tangents to the meshes that lack tangents and whose materials show them. Flat-shaded meshes
 * need none, since each face has its own.
 */
export async function addTangents(users: Appearance[], materials: Material[]): Promise<void> {
  const wanting = users
    .filter(
      ({ mesh, material }) =>
        !mesh.tangents && mesh.normals && mesh.uvs && showsTangents(materials[material]),
    )
    .map(({ mesh }) => mesh);
  if (wanting.length === 0) return;
  const { withMikkTangents } = await import('./mikktspace.ts');
  for (const mesh of wanting) if (!completed.has(mesh)) completed.set(mesh, withMikkTangents(mesh));
  // Every user of a mesh gets the new one, so that they still share it.
  for (const user of users) user.mesh = completed.get(user.mesh) ?? user.mesh;
}
