// How much light two pixels trade. Both work out the same amount, so what one gains the other loses, and the mean stays.
// scripts/denoiser/filter.c holds the same formulas: after a change to the inputs, train again.
#include "denoise/network.glsl"
#include "denoise/opaque.glsl"
#include "denoise/pixel.glsl"

// Whatever the network says, pixels stop trading once they differ by far more than their noise. So the filter converges.
// The odds of a trade fall by e at a difference of 22 standard deviations, which noise alone all but never reaches.
const float CERTAINTY = 0.002;

// Where albedo or normals vary, a trade blurs about this share of that detail, squared. Sobol resolves such detail far
// sooner than a pixel's variance says, so trades fade as the noise falls below it. Training leaves this term out.
// A tuned value: more leaves grain on textures, and less blurs them.
const float BLUR = 0.05;

// What flows from q to p.
struct Exchange {
  vec3 color; // Premultiplied.
  float clear; // 1 − alpha.
  float weight; // Of q in p's new value.
  vec4 notes; // The network's hidden state, which the next pass reads.
};

float length2(vec3 v) { return dot(v, v); }

float depthGap(Pixel p, Pixel q) { return abs(q.depth - p.depth) / (q.depth + p.depth + DARK); }

// No light moves between an object and the background, or between its opaque pixels and its partly covered outline:
// either would show as a fringe. Nor does a shadow move off the ground.
bool mayTrade(Pixel p, Pixel q) {
  // The gap is over the depths' sum, so depths within 1% of each other are one surface.
  bool crossesOutline = isOpaque(p.clear) != isOpaque(q.clear) && depthGap(p, q) > 0.005;
  bool leavesGround = p.depth == 0.0 && (p.ground > 0.0) != (q.ground > 0.0);
  return (p.depth > 0.0) == (q.depth > 0.0) && !crossesOutline && !leavesGround;
}

// For next-door pixels that may not trade. One on an outline is part ground and part object, and the noise of each would
// stay as a speck. So it evens out each part with its own kind: colour in rgb, and clearness in a. That fades after the
// first samples, since what shows through glass passes for ground.
vec4 outlineFlow(Pixel p, Pixel q) {
  // An eighth for each of eight neighbours, so no pixel gives more than it has.
  const float SHARE = 0.125;
  // The flow has halved by this many samples. A tuned value: fewer leave specks, and more smear what glass shows.
  const float FIRST_SAMPLES = 16.0;
  if (p.ground + q.ground == 0.0) return vec4(0.0);
  bool isOfGround = p.depth == 0.0 || q.depth == 0.0;
  vec2 parts = isOfGround ? vec2(p.ground, q.ground) : 1.0 - vec2(p.ground, q.ground);
  vec2 shares = min(parts.x, parts.y) / max(parts, DARK);
  vec4 gap = shares.y * vec4(q.premultiplied, q.clear) - shares.x * vec4(p.premultiplied, p.clear);
  return SHARE / (1.0 + p.count * q.count / square(FIRST_SAMPLES)) * (isOfGround ? vec4(0.0, 0.0, 0.0, gap.a) : vec4(gap.rgb, 0.0));
}

// The network mixes three choices: to trade nothing, to even out colour, or to even out lighting and keep the texture.
Exchange exchange(Pixel p, Pixel q, float stride, bool isDiagonal) {
  vec3 change = q.color - p.color;
  bool mayRelight = isOpaque(p.clear) && isOpaque(q.clear); // Elsewhere colour must move in step with alpha.
  vec3 relit = mayRelight ? min(p.albedo, q.albedo) * (q.premultiplied / q.albedo - p.premultiplied / p.albedo) : change;

  float lp = luminance(p.color), lq = luminance(q.color);
  float level = square(lp + lq) + DARK, scale = inversesqrt(level);
  float noise = p.variance + q.variance + 1e-7 * level; // The floor keeps ratios finite where there is no noise.
  vec2 distances = vec2(luminance(change * change), luminance(relit * relit)) / noise;
  vec3 hue = (q.color * scale) * (lp * scale) - (p.color * scale) * (lq * scale);

  // A smooth sign of lq − lp. It flips when p and q swap, as differences do, so their products with it stay the same.
  // The 0.1 sets how smooth, and the network was trained with it.
  float side = (lq - lp) * inversesqrt(square(lq - lp) + 0.1 * noise);

  float albedoGap = length2(q.albedo - p.albedo) / length2(q.albedo + p.albedo);
  float normalSpread = abs(1.0 - min(length2(p.normal), length2(q.normal))); // Within a pixel.

  // The factors and offsets only bring each input to about ±2, where the network learns best. Each floor bounds a log.
  Inputs x = Inputs(
    vec4(0.4, 0.4, 0.3, 0.4) * log(vec4(distances + 0.1, noise / level, luminance(hue * hue) + 1e-6)) + vec4(0.0, 0.0, 2.0, 4.0),
    vec4(
      side * ((q.variance - p.variance) / noise),
      0.3 * log(albedoGap + 1e-4) + 2.0,
      0.3 * log(length2(q.normal - p.normal) + 1e-4) + 2.0,
      0.5 * log(depthGap(p, q) / stride + 2e-4) + 3.0),
    vec4(
      0.3 * log(normalSpread + 1e-3) + 1.0,
      inversesqrt(p.count) + inversesqrt(q.count) - 0.5,
      2.0 * (square(p.moved) + square(q.moved)) - 0.5,
      side * (q.moved - p.moved)),
    p.notes + q.notes,
    side * (q.notes - p.notes));
  Outputs y = runNetwork(x, isDiagonal);

  // The eight neighbours' shares add up to 1, so no pixel gives more than it has. They fall as 1 / distance, roughly.
  float share = isDiagonal ? 0.1 : 0.15;
  // The clamp keeps the odds, and their sum, within a float.
  vec2 odds = exp(clamp(y.logOdds - CERTAINTY * distances, -30.0, 15.0));
  // The background and the ground have no normal, which is not the same as normals that vary.
  odds /= 1.0 + BLUR * (albedoGap + (p.depth > 0.0 ? normalSpread : 0.0)) * (level / noise);
  vec2 weights = share * odds / (1.0 + odds.x + odds.y);
  float weight = weights.x + weights.y;
  vec3 evened = q.premultiplied - p.premultiplied;
  vec3 color = weights.x * evened + weights.y * (mayRelight ? relit : evened);
  return Exchange(color, weight * (q.clear - p.clear), weight, share * y.notes * vec4(1.0, 1.0, side, side));
}
