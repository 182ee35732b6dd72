// The light cache's grid. A cell is a cube and one of the six directions that a surface in it may chiefly face.
// Cubes double in width with their distance from the eye, so all look about equally wide from there.
#include "common/tuning.glsl"
#include "path/state.glsl"
#include "path/vertex.glsl"

uniform vec3 uCacheEye;

const float NO_CELL = float(NO_CELL_KEY);

// A whole number that a float holds exactly, or NO_CELL where the path still sees too sharply to use the cache.
// src/render/cache/cells.ts takes it apart again.
float cellAt(Path path, Vertex at) {
  vec3 fromEye = at.surface.position - uCacheEye;
  float level = round(log2(max(CELL_RADIANS * length(fromEye), TINY)));
  float width = exp2(level);
  if (path.spread * at.hit.distance < LEAST_BLUR * width) return NO_CELL;

  // The offset keeps the cubes' faces clear of floors that lie a round distance from the eye. Any odd fraction would do.
  ivec3 cube = ivec3(floor(fromEye / width + 0.37)) & (CELLS_A_SIDE - 1);
  // Turned a little, or two walls at 45° to the axes would tie, and share a face across their corner.
  vec3 n = at.surface.normal + cross(vec3(0.01), at.surface.normal), size = abs(n);
  int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  int face = 2 * axis + int(n[axis] < 0.0);
  int place = (int(level + 256.0) % CELL_LEVELS * 6 + face) * CELLS_A_SIDE + cube.z;
  return float((place * CELLS_A_SIDE + cube.y) * CELLS_A_SIDE + cube.x - CELL_KEY_OFFSET);
}

// The albedo of diffuse reflection, which the cache serves, and its chance of being sampled.
vec4 diffuseLobeOf(Material m) {
#if HAS_LAYERED
  if (m.type == LAYERED) return vec4((1.0 - m.lobes.glossAlbedo) * m.lobes.diffuse, m.lobes.diffuseChance);
#endif
  return m.type == DIFFUSE ? vec4(m.color, 1.0) : vec4(0.0);
}

// The path goes on by the other lobes alone, and only as often as it would have taken one of them.
void leaveOutDiffuse(inout Path path, inout Material m, float diffuseChance, float u) {
  float gain = u < diffuseChance ? 0.0 : 1.0 / (1.0 - diffuseChance);
  path.throughput *= gain;
#if HAS_LAYERED
  m.lobes.diffuse = vec3(0.0);
  m.lobes.diffuseChance = 0.0;
  m.lobes.coatChance *= gain;
  m.lobes.specularChance *= gain;
  m.lobes.sheenChance *= gain;
  m.lobes.diffuseTransmissionChance *= gain;
#endif
}
