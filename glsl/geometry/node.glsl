// A node bounds four children, with a byte for each side of each box (after Ylitie et al. 2017).
#include "geometry/record.glsl"

// A queue holds the children still to visit, two bits each, nearest lowest, under a leading 1.
const int EMPTY_QUEUE = 1, FIRST_CHILD_ALONE = EMPTY_QUEUE << 2;

vec4 unpackBytes(uint word) { return vec4(ivec4((uvec4(word) >> uvec4(0, 8, 16, 24)) & 255u)); }

ivec2 inOrder(int a, int b) { return ivec2(min(a, b), max(a, b)); }

// The children whose boxes the ray is in between `start` and `limit`, as a queue.
int intersectChildren(Record node, vec3 origin, vec3 inverseDirection, float start, float limit) {
  vec3 cell = uintBitsToFloat(uvec3(node.b.w & 0xffff0000u, node.b.w << 16u, node.c.w));
  vec3 perCell = cell * inverseDirection;
  vec3 toCorner = (uintBitsToFloat(node.a.xyz) - origin) * inverseDirection;

  // The ray's signs tell which side of a box it meets first.
  uvec3 swap = (node.b.xyz ^ node.c.xyz) & uvec3(floatBitsToInt(inverseDirection) >> 31);
  uvec3 near = node.b.xyz ^ swap, far = node.c.xyz ^ swap;
  vec4 enter = max(
    max(unpackBytes(near.x) * perCell.x + toCorner.x, unpackBytes(near.y) * perCell.y + toCorner.y),
    max(unpackBytes(near.z) * perCell.z + toCorner.z, start));
  vec4 leave = min(
    min(unpackBytes(far.x) * perCell.x + toCorner.x, unpackBytes(far.y) * perCell.y + toCorner.y),
    min(unpackBytes(far.z) * perCell.z + toCorner.z, limit));
  bvec4 enters = lessThanEqual(enter, leave * 1.000001); // Eight roundings of slack keep a flat box solid.

  // Positive floats sort as integers. The lowest two bits carry the child's slot through the sort.
  ivec4 keys = floatBitsToInt(mix(vec4(FAR), enter, enters)) & ~3 | ivec4(0, 1, 2, 3);
  keys = ivec4(inOrder(keys.x, keys.y), inOrder(keys.z, keys.w));
  keys.xzyw = ivec4(inOrder(keys.x, keys.z), inOrder(keys.y, keys.w));
  keys.yz = inOrder(keys.y, keys.z);

  ivec4 slots = (keys & 3) << ivec4(0, 2, 4, 6);
  ivec4 counts = ivec4(enters);
  int leadingOne = 1 << 2 * (counts.x + counts.y + counts.z + counts.w);
  return (slots.x | slots.y | slots.z | slots.w) & (leadingOne - 1) | leadingOne;
}
