// What shows behind the objects, and the unseen ground, which shows only the light that they take from it.
#include "lights/sky.glsl"

uniform float uGroundHeight;

#if HAS_BACKDROP_IMAGE
// The sky blurred, or another image altogether.
uniform sampler2D uBackdrop;
uniform vec3 uBackdropColor;
uniform float uBackdropTurns;

vec3 backdropImage(vec3 direction) { return readSky(uBackdrop, skyCoordinates(direction, uBackdropTurns)).rgb * uBackdropColor; }
#endif

// Of the light that objects bounce onto the ground.
const float GROUND_ALBEDO = 0.5;

struct Backdrop {
  vec3 view;     // The camera ray's direction.
  bool isInView; // Since the camera, or since the ground, the path has only crossed clear glass.
  float share;   // How much of the backdrop the path shows.
  vec3 sky;      // The backdrop's radiance, where it is the sky.
  bool isOnGround;
  vec3 inFront;  // What the path had gathered before the ground.
  float offered, received; // The ground's light without the objects, and with them.
};

Backdrop startBackdrop(vec3 view) { return Backdrop(view, true, 0.0, vec3(0.0), false, vec3(0.0), 0.0, 0.0); }

// Glass shows the backdrop where it bends the view little, and by the grey part of its tint. The rest of it shows
// the real sky, which gives a solid its shape and its colour on any background.
float backdropShare(Backdrop backdrop, vec3 direction, vec3 transmitted) {
  const float SHARP_BEND = 0.3, SLIGHT_BEND = 0.85; // Cosines: about 70° and 30°.
  return -maxComponent(-transmitted) * smoothstep(SHARP_BEND, SLIGHT_BEND, dot(direction, backdrop.view));
}

// The direct light of the ground is now all in. What the path finds from here on, objects have bounced.
void endView(inout Backdrop backdrop, inout vec3 radiance) {
  if (backdrop.isInView && backdrop.isOnGround) {
    backdrop.received = luminance(radiance);
    radiance = vec3(0.0);
  }
  backdrop.isInView = false;
}

// A finished path's premultiplied radiance and alpha. `offers` is the pixel's sum of `offered`, and their count.
vec4 overBackdrop(Backdrop backdrop, vec3 radiance, inout vec2 offers) {
  float shown = backdrop.share;
  if (HAS_GROUND != 0 && backdrop.isOnGround) {
    endView(backdrop, radiance);
    offers += vec2(backdrop.offered, 1.0);
    if (offers.x > 0.0) shown *= 1.0 - (backdrop.offered - backdrop.received) * offers.y / offers.x;
    radiance = backdrop.inFront + backdrop.share * GROUND_ALBEDO * radiance;
  }
  return HAS_SKY_BACKDROP != 0 ? vec4(radiance + shown * backdrop.sky, 1.0) : vec4(radiance, 1.0 - shown);
}
