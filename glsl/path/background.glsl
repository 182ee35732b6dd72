// What shows behind the objects, and the unseen ground, which shows only the light that they take from it.
#include "lights/sky.glsl"
#include "random/random.glsl"

uniform float uGroundHeight, uShadowOpacity;
uniform vec2 uFadedSize; // The whole picture's, if the ground fades out towards its edges. Otherwise zero.

#if HAS_BACKGROUND_IMAGE
// The sky blurred, or another image altogether.
uniform sampler2D uBackground;
uniform vec3 uBackgroundColor;
uniform float uBackgroundTurns;

vec3 backgroundImage(vec3 direction) { return readSky(uBackground, skyCoordinates(direction, uBackgroundTurns)).rgb * uBackgroundColor; }
#endif

// The share of the objects' bounced light that the unseen ground shows: that of a mid grey floor.
const float GROUND_ALBEDO = 0.5;

struct Background {
  vec3 view;     // The camera ray's direction.
  bool isInView; // Since the camera, or since the ground, the path has only crossed clear glass.
  float share;   // How much of the background the path shows.
  bool isDirect; // The camera ray itself met the background.
  vec3 sky;      // The background's radiance, where it is the sky.
  bool isOnGround;
  vec3 inFront;  // What the path had gathered before the ground.
  float offered, received; // The ground's light without the objects, and with them.
};

Background startBackground(vec3 view) { return Background(view, true, 0.0, false, vec3(0.0), false, vec3(0.0), 0.0, 0.0); }

// Otherwise the picture is transparent there.
bool showsSky(Background background) { return HAS_SKY_BACKGROUND != 0 && !(HAS_CLIENT_BACKGROUND != 0 && background.isDirect); }

// Glass shows the background where it bends the view little, and by the grey part of its tint. The rest of it shows
// the real sky, which gives a solid its shape and its colour on any background.
float backgroundShare(Background background, vec3 direction, vec3 transmitted) {
  const float SHARP_BEND = 0.3, SLIGHT_BEND = 0.85; // Cosines: about 70° and 30°.
  return -maxComponent(-transmitted) * smoothstep(SHARP_BEND, SLIGHT_BEND, dot(direction, background.view));
}

// Closes the ground's direct light. Whatever the path finds from here on has bounced off an object.
void endView(inout Background background, inout vec3 radiance) {
  if (background.isInView && background.isOnGround) {
    background.received = luminance(radiance);
    radiance = vec3(0.0);
  }
  background.isInView = false;
}

// Nothing of the ground may reach the border, or a cut-out would show its box.
float groundPresence() {
  const float WHOLE = 0.6, CLEAR = 0.98; // Of the way from the middle to the edge.
  if (uFadedSize.x == 0.0) return 1.0;
  vec2 place = 2.0 * pixelCorner() / max(uFadedSize - 1.0, 1.0) - 1.0;
  // Between a circle and a square, so that it shows no corners.
  float outwards = clamp((sqrt(length(place * place)) - WHOLE) / (CLEAR - WHOLE), 0.0, 1.0);
  return square(1.0 - square(outwards));
}

// A finished path's premultiplied radiance and alpha. `offers` is the pixel's sum of `offered`, and their count.
vec4 overBackground(Background background, vec3 radiance, inout vec2 offers) {
  float shown = background.share;
  if (HAS_GROUND != 0 && background.isOnGround) {
    endView(background, radiance);
    offers += vec2(background.offered, 1.0);
    float presence = groundPresence();
    if (offers.x > 0.0) shown *= 1.0 - presence * uShadowOpacity * (background.offered - background.received) * offers.y / offers.x;
    radiance = background.inFront + presence * background.share * GROUND_ALBEDO * radiance;
  }
  return showsSky(background) ? vec4(radiance + shown * background.sky, 1.0) : vec4(radiance, 1.0 - shown);
}
