// How the light cache learns. Where a picture's path would end in a cell, this one notes the cell, and goes on as if
// the surface were white. What it finds from there on is a sample of that cell's light. It notes up to four.
#include "cache/cell.glsl"

#ifdef LEARNS_CACHE
uniform int uPictureBounces;

// A column or a component for each note.
struct Notes {
  mat4x3 light;
  mat4x3 weights; // The throughput from each note to the latest.
  vec4 keys;
  vec4 lastBounces;
  int count;
};

Notes notes = Notes(mat4x3(0.0), mat4x3(0.0), vec4(NO_CELL), vec4(0.0), 0);

// Hands the light that has come by `bounce` to the notes that still count it.
void shareLight(inout Path path, int bounce) {
  for (int i = 0; i < 4; i++) notes.light[i] += float(bounce) <= notes.lastBounces[i] ? notes.weights[i] * path.radiance : vec3(0.0);
  path.radiance = vec3(0.0);
}

void takeNote(inout Path path, inout Vertex at) {
  shareLight(path, path.bounce - 1);
  if (notes.count == 4 || path.bounce > uPictureBounces) {
    if (all(greaterThan(vec4(path.bounce), notes.lastBounces))) path.throughput = vec3(0.0);
    return;
  }
  vec4 diffuse = diffuseLobeOf(at.material);
  float key = cellAt(path, at), u = rayNumbers(path).w;
  if (key == NO_CELL || diffuse.w == 0.0) return;
  if (u >= diffuse.w) {
    leaveOutDiffuse(path, at.material, diffuse.w, u);
    return;
  }

  // Each note gets the bounces that are left at a path's second surface, where most paths end.
  vec3 reflected = path.throughput * diffuse.rgb / diffuse.w;
  for (int i = 0; i < 4; i++) notes.weights[i] = i == notes.count ? vec3(1.0) : notes.weights[i] * reflected;
  bvec4 isNew = equal(ivec4(0, 1, 2, 3), ivec4(notes.count++));
  notes.keys = mix(notes.keys, vec4(key), isNew);
  notes.lastBounces = mix(notes.lastBounces, vec4(path.bounce + uPictureBounces - 2), isNew);
  at.material.type = DIFFUSE;
  at.material.color = path.throughput = vec3(1.0);
  path.etaSquared = 1.0;
}
#endif
