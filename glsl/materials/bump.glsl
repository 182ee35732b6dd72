// A bump map tilts the normal by the gradient of its heights over the surface (Mikkelsen 2010).
#include "geometry/surface.glsl"
#include "path/camera.glsl"
#include "textures/atlas.glsl"

#if HAS_BUMP_TEXTURE
vec2 uvOf(TexturePoint point, bool isSecond) { return isSecond ? point.uvs.zw : point.uvs.xy; }

void bumpFrame(inout Surface surface, Hit hit, Record record, TexturePoint point, int material, vec3 toViewer) {
  int address = textureAddress(material, SLOT_BUMP);
  if (address == 0 || recordKind(record) == SPHERE) return;
  bool isSecond = materialTableTexel(address + 3).y != 0.0;
  vec2 first = uvOf(texturePointAt(record, vec2(0.0)), isSecond);
  mat2 uvEdges = mat2(uvOf(texturePointAt(record, vec2(1.0, 0.0)), isSecond) - first, uvOf(texturePointAt(record, vec2(0.0, 1.0)), isSecond) - first);
  mat3 points = recordPoints(record);
  MeshSpace space = meshSpaceOf(hit);
  vec3 u = space.toWorld * (points[1] - points[0]), v = space.toWorld * (points[2] - points[0]);
  float area = dot(surface.normal, cross(u, v)), uvArea = abs(determinant(uvEdges));
  vec2 size = materialTableTexel(address + 2).zw;
  float texelsPerUv = sqrt(size.x * size.y * abs(determinant(mat2(materialTableTexel(address).xy, materialTableTexel(address + 1).xy))));
  if (uvArea * texelsPerUv == 0.0) return;

  // The length that a height of 1 stands for. three.js goes by the pixel, and so does not see what is finer.
  float texel = sqrt(abs(area) / uvArea) / texelsPerUv, unit = 1.0, reach = 0.5 / texelsPerUv;
  int kind = int(materialFloat(material, AT_BUMP_UNIT));
  if (kind == BUMP_TEXEL) unit = texel;
  if (kind == BUMP_PIXEL) {
    unit = length(uPixelToFilm[1]) * (IS_ORTHOGRAPHIC != 0 ? uTargetDistance : distance(surface.position, uCameraPosition));
    reach *= max(unit / texel, 1.0);
  }

  vec2 slopes = vec2(0.0);
  for (int tap = 0; tap < 4; tap++) {
    vec2 step = (tap < 2 ? vec2(1.0, 0.0) : vec2(0.0, 1.0)) * (tap % 2 == 0 ? 1.0 : -1.0);
    slopes += step * readTexture(uDataAtlas, address, TexturePoint(point.uvs + reach * step.xyxy, point.color)).r;
  }
  vec2 rises = (slopes * uvEdges) * (textureScale(address) * unit / (2.0 * reach));
  vec3 gradient = (rises.x * cross(v, surface.normal) + rises.y * cross(surface.normal, u)) / area;
  vec3 normal = safeNormalize(surface.frame[2] - (surface.isFront ? gradient : -gradient));
  surface.frame = orthonormalFrame(surface.frame[0], bendToViewer(normal, surface.horizon, toViewer));
}
#endif
