// Chooses one of many lights by what it is likely to give at a point (after Conty Estevez and Kulla 2018).
// src/accel/light-tree.ts builds the tree.
#include "common/math.glsl"
#include "common/table.glsl"
#include "common/tuning.glsl"

// Every loop needs a cap. An even tree of a billion lights is 30 deep, so this leaves room for lopsided ones.
const int MAX_TREE_DEPTH = 80;

struct Choice {
  vec4 leaf; // What the tree's owner has stored there.
  float chance;
};

// The light that a node is likely to give, and its first child. A leaf has 0 there.
vec2 weighNode(sampler2D tree, int node, vec3 origin, vec3 normal) {
  vec4 centerPower = texelFetch(tree, tableAddress(node), 0), extentChild = texelFetch(tree, tableAddress(node + 1), 0);
  vec4 axisSpread = texelFetch(tree, tableAddress(node + 2), 0);
  vec3 toCenter = centerPower.xyz - origin, extent = extentChild.xyz;

  // A box that holds the point has lights at every distance. Its near ones count most.
  float near = length(max(abs(toCenter) - extent, 0.0)) + LEAST_LIGHT_DISTANCE * length(extent);
  // The geometric mean of the nearest and farthest distance. The floor keeps its inverse square a finite float.
  float nearness = inversesqrt(max(near * length(abs(toCenter) + extent), 1e-18));
  // Generous estimates of the cosine at the point and at the lights, each widened by the box's extent.
  float arriving = (abs(dot(normal, toCenter)) + dot(abs(normal), extent)) * nearness;
  float leaving = (dot(abs(axisSpread.xyz), extent) - dot(axisSpread.xyz, toCenter)) * nearness;
  float cosines = clamp(arriving, LEAST_COSINE, 1.0) * clamp(max(leaving, 0.0) + axisSpread.w, LEAST_COSINE, 1.0);
  // TINY keeps the share of two dark siblings from being 0 / 0.
  return vec2(centerPower.w * cosines * nearness * nearness + TINY, extentChild.w);
}

// The two numbers take turns, so that a deep tree does not use up the bits of either.
Choice chooseFromTree(sampler2D tree, int root, vec3 origin, vec3 normal, vec2 u) {
  int node = root, child = int(texelFetch(tree, tableAddress(root + 1), 0).w);
  float chance = 1.0;
  for (int i = 0; i < MAX_TREE_DEPTH && child > 0; i++) {
    int first = root + child * LIGHT_NODE_TEXELS, second = first + LIGHT_NODE_TEXELS;
    vec2 a = weighNode(tree, first, origin, normal), b = weighNode(tree, second, origin, normal);
    float share = a.x / (a.x + b.x);
    bool isFirst = u.x < share;
    node = isFirst ? first : second;
    child = int(isFirst ? a.y : b.y);
    chance *= isFirst ? share : 1.0 - share;
    u = vec2(u.y, reuse(u.x, share));
  }
  return Choice(texelFetch(tree, tableAddress(node + 3), 0), chance);
}
