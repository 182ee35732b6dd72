#include "common/math.glsl"
#include "geometry/record.glsl"

struct Hit {
  float distance;
  vec2 coordinates;
  int primitive;
  int instance;
};

// The hit that a new ray must get beyond: just above distance zero, so a surface exactly at its origin is skipped.
const Hit NOTHING_PASSED = Hit(TINY, vec2(0.0), NO_PRIMITIVE, NO_INSTANCE);

// The record that holds the hit's material and surface flags: its instance's, or else its own.
Record ownerOf(Hit hit, Record record) {
#if HAS_INSTANCES
  if (hit.instance != NO_INSTANCE) return loadRecord(hit.instance);
#endif
  return record;
}

int materialAt(Hit hit, Record record) {
#if HAS_INSTANCES
  if (hit.instance != NO_INSTANCE) return int(loadRecord(hit.instance).b.w);
#endif
  return recordLink(record);
}
