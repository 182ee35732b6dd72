// The filter of glsl/denoise, for opaque pictures, and the gradient of its error. train.py compiles and calls it.
#include <math.h>
#include <string.h>

enum { SIDE = 64, MARGIN = 16, ROW = SIDE + 2 * MARGIN, AREA = ROW * ROW, LANES = 16 };
enum { PASSES = 8, INPUTS = 20, HIDDEN = 16, OUTPUTS = 6 };
enum { VARIANCE = 3, NOTES = 4, MOVED = 8, GIVEN = 9, STATE_PLANES };                   // After the colour.
enum { ALBEDO = 4, NORMAL = 7, DEPTH = 10, DOUBT = 11, IS_INSIDE = 12, PICTURE_PLANES }; // After colour and variance.

typedef float Lanes __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef float Planes[STATE_PLANES][AREA];
#define NETWORK(T) struct { T first[HIDDEN][INPUTS], firstBias[2][HIDDEN], second[OUTPUTS][HIDDEN], secondBias[OUTPUTS]; }
typedef NETWORK(float) Network;

#define EACH(i, count) for (int i = 0; i < (count); i++)
#define EACH_PIXEL(p, step) EACH(y, SIDE) for (int p = (MARGIN + y) * ROW + MARGIN, end = p + SIDE; p < end; p += step)
#define BY_LANE(value) ({ float all[LANES]; _Pragma("omp simd") EACH(lane, LANES) all[lane] = (value); *(Lanes *)all; })
#define P(plane) (*(Lanes *)((plane) + p))
#define Q(plane) (*(Lanes *)((plane) + q))
#define INLINE static inline __attribute__((always_inline))

static const float DARK = 1e-20f, ALBEDO_FLOOR = 0.03f, CERTAINTY = 0.002f, LUMA[] = {0.2126f, 0.7152f, 0.0722f};
static const Lanes ZERO;
static float (*picture)[AREA];
static Planes states[PASSES + 1], before, after; // The last two hold derivatives, on either side of a pass.
static NETWORK(Lanes) slopes;

INLINE Lanes logOf(Lanes x) { return BY_LANE(logf(((float *)&x)[lane])); }
INLINE Lanes expOf(Lanes x) { return BY_LANE(expf(fminf(fmaxf(((float *)&x)[lane], -30), 15))); }
INLINE Lanes inverseRoot(Lanes x) { return BY_LANE(1 / sqrtf(((float *)&x)[lane])); }
INLINE Lanes isPositive(Lanes x) { return -__builtin_convertvector(x > 0, Lanes); }
INLINE Lanes absolute(Lanes x) { return x * (2 * isPositive(x) - 1); }
INLINE Lanes least(Lanes a, Lanes b) { return a - (a - b) * isPositive(a - b); }

// Adds a pair's trade to the next state, or carries derivatives back through it. Hue and `moved` count as constants.
INLINE void trade(const Network *net, int pass, int stride, int p, int q, int isDiagonal, int isBackward) {
  float (*now)[AREA] = states[pass], (*next)[AREA] = states[pass + 1];
  Lanes change[3], relit[3], fromP[3], fromQ[3], distance[2] = {}, lp = ZERO, lq = ZERO;
  Lanes albedoGap = ZERO, albedoSum = ZERO, normalGap = ZERO, normalP = ZERO, normalQ = ZERO, hue = ZERO;
  EACH(c, 3) {
    Lanes ap = P(picture[ALBEDO + c]) + ALBEDO_FLOOR, aq = Q(picture[ALBEDO + c]) + ALBEDO_FLOOR;
    Lanes np = P(picture[NORMAL + c]), nq = Q(picture[NORMAL + c]);
    fromP[c] = least(ap, aq) / ap, fromQ[c] = least(ap, aq) / aq;
    change[c] = Q(now[c]) - P(now[c]), relit[c] = fromQ[c] * Q(now[c]) - fromP[c] * P(now[c]);
    distance[0] += LUMA[c] * change[c] * change[c], distance[1] += LUMA[c] * relit[c] * relit[c];
    lp += LUMA[c] * P(now[c]), lq += LUMA[c] * Q(now[c]);
    albedoGap += (aq - ap) * (aq - ap), albedoSum += (aq + ap) * (aq + ap);
    normalGap += (nq - np) * (nq - np), normalP += np * np, normalQ += nq * nq;
  }
  Lanes vp = P(now[VARIANCE]), vq = Q(now[VARIANCE]), mp = P(now[MOVED]), mq = Q(now[MOVED]);
  Lanes zp = P(picture[DEPTH]), zq = Q(picture[DEPTH]);
  Lanes level = (lp + lq) * (lp + lq) + DARK, noise = vp + vq + 1e-7f * level;
  Lanes root = inverseRoot((lq - lp) * (lq - lp) + 0.1f * noise), side = (lq - lp) * root;
  EACH(i, 2) distance[i] /= noise;
  EACH(c, 3) {
    Lanes gap = (Q(now[c]) * lp - P(now[c]) * lq) / level;
    hue += LUMA[c] * gap * gap;
  }
  Lanes x[INPUTS] = {
    0.4f * logOf(distance[0] + 0.1f),
    0.4f * logOf(distance[1] + 0.1f),
    0.3f * logOf(noise / level) + 2,
    0.4f * logOf(hue + 1e-6f) + 4,
    side * (vq - vp) / noise,
    0.3f * logOf(albedoGap / albedoSum + 1e-4f) + 2,
    0.3f * logOf(normalGap + 1e-4f) + 2,
    0.5f * logOf(absolute(zq - zp) / (zq + zp + DARK) / (float)stride + 2e-4f) + 3,
    0.3f * logOf(absolute(1 - least(normalP, normalQ)) + 1e-3f) + 1,
    P(picture[DOUBT]) + Q(picture[DOUBT]) - 0.5f,
    2 * (mp * mp + mq * mq) - 0.5f,
    side * (mq - mp),
  };
  EACH(n, 4) x[12 + n] = Q(now[NOTES + n]) + P(now[NOTES + n]), x[16 + n] = side * (Q(now[NOTES + n]) - P(now[NOTES + n]));

  Lanes hidden[HIDDEN], out[OUTPUTS];
  EACH(h, HIDDEN) hidden[h] = ZERO + net->firstBias[isDiagonal][h];
  EACH(i, INPUTS) EACH(h, HIDDEN) hidden[h] += net->first[h][i] * x[i];
  EACH(h, HIDDEN) hidden[h] *= isPositive(hidden[h]);
  EACH(o, OUTPUTS) out[o] = ZERO + net->secondBias[o];
  EACH(h, HIDDEN) EACH(o, OUTPUTS) out[o] += net->second[o][h] * hidden[h];

  Lanes share = (isDiagonal ? 0.1f : 0.15f) * Q(picture[IS_INSIDE]) * (1 - absolute(isPositive(zp) - isPositive(zq)));
  Lanes odds[2] = {expOf(out[4] - CERTAINTY * distance[0]), expOf(out[5] - CERTAINTY * distance[1])};
  Lanes total = 1 + odds[0] + odds[1], weights[2] = {share * odds[0] / total, share * odds[1] / total};
  Lanes weight = weights[0] + weights[1];

  if (!isBackward) {
    EACH(c, 3) {
      Lanes flow = weights[0] * change[c] + weights[1] * relit[c];
      P(next[c]) += flow, Q(next[c]) -= flow;
    }
    EACH(n, 2) P(next[NOTES + n]) += share * out[n], Q(next[NOTES + n]) += share * out[n];
    for (int n = 2; n < 4; n++) P(next[NOTES + n]) += share * side * out[n], Q(next[NOTES + n]) -= share * side * out[n];
    P(next[VARIANCE]) += weight * weight * vq, Q(next[VARIANCE]) += weight * weight * vp;
    P(now[GIVEN]) += weight, Q(now[GIVEN]) += weight;
    return;
  }

  // dName is the error's derivative by `name`.
  Lanes dWeight = P(after[GIVEN]) + Q(after[GIVEN]) + 2 * weight * (P(after[VARIANCE]) * vq + Q(after[VARIANCE]) * vp);
  Lanes dFlow[3], dWeights[2] = {dWeight, dWeight}, dOut[OUTPUTS], dx[INPUTS] = {}, dSide = ZERO, dDistance[2];
  EACH(c, 3) dFlow[c] = P(after[c]) - Q(after[c]), dWeights[0] += dFlow[c] * change[c], dWeights[1] += dFlow[c] * relit[c];
  EACH(i, 2) dOut[4 + i] = weights[i] * (dWeights[i] - (odds[0] * dWeights[0] + odds[1] * dWeights[1]) / total);
  EACH(n, 2) dOut[n] = share * (P(after[NOTES + n]) + Q(after[NOTES + n]));
  for (int n = 2; n < 4; n++) {
    Lanes dNote = share * (P(after[NOTES + n]) - Q(after[NOTES + n]));
    dOut[n] = side * dNote, dSide += out[n] * dNote;
  }
  EACH(o, OUTPUTS) slopes.secondBias[o] += dOut[o];
  EACH(h, HIDDEN) {
    Lanes dHidden = ZERO;
    EACH(o, OUTPUTS) dHidden += net->second[o][h] * dOut[o], slopes.second[o][h] += dOut[o] * hidden[h];
    dHidden *= isPositive(hidden[h]);
    slopes.firstBias[isDiagonal][h] += dHidden;
    EACH(i, INPUTS) dx[i] += net->first[h][i] * dHidden, slopes.first[h][i] += dHidden * x[i];
  }
  dSide += dx[4] * (vq - vp) / noise + dx[11] * (mq - mp);
  EACH(n, 4) {
    dSide += dx[16 + n] * (Q(now[NOTES + n]) - P(now[NOTES + n]));
    P(before[NOTES + n]) += dx[12 + n] - side * dx[16 + n], Q(before[NOTES + n]) += dx[12 + n] + side * dx[16 + n];
  }
  EACH(i, 2) dDistance[i] = 0.4f * dx[i] / (distance[i] + 0.1f) - CERTAINTY * dOut[4 + i];
  Lanes dNoise = (0.3f * dx[2] - dDistance[0] * distance[0] - dDistance[1] * distance[1] - dx[4] * x[4]) / noise;
  dNoise -= 0.05f * dSide * side * root * root;
  P(before[VARIANCE]) += dNoise - dx[4] * side / noise + weight * weight * Q(after[VARIANCE]);
  Q(before[VARIANCE]) += dNoise + dx[4] * side / noise + weight * weight * P(after[VARIANCE]);
  Lanes dStep = dSide * (1 - side * side) * root, dSum = 2 * (lp + lq) * (1e-7f * dNoise - 0.3f * dx[2] / level);
  EACH(c, 3) {
    Lanes dChange = weights[0] * dFlow[c] + LUMA[c] * (2 * dDistance[0] * change[c] / noise + dStep);
    Lanes dRelit = weights[1] * dFlow[c] + LUMA[c] * 2 * dDistance[1] * relit[c] / noise;
    P(before[c]) += LUMA[c] * dSum - dChange - fromP[c] * dRelit, Q(before[c]) += LUMA[c] * dSum + dChange + fromQ[c] * dRelit;
  }
}

INLINE void tradeAll(const Network *net, int pass, int stride, int isBackward) {
  const int offsets[] = {1, ROW, ROW + 1, ROW - 1};
  EACH(way, 4) EACH_PIXEL(p, LANES) trade(net, pass, stride, p, p + stride * offsets[way], way / 2, isBackward);
}

static void forward(const Network *net, int pass, int stride) {
  float (*now)[AREA] = states[pass], (*next)[AREA] = states[pass + 1];
  memset(now[GIVEN], 0, sizeof now[GIVEN]);
  memcpy(next, now, sizeof(Planes));
  memset(next[VARIANCE], 0, sizeof next[VARIANCE]);
  EACH_PIXEL(p, LANES) {
    Lanes raw = ZERO, moved = ZERO;
    EACH(c, 3) raw += LUMA[c] * P(picture[c]), moved += LUMA[c] * (P(picture[c]) - P(now[c]));
    P(now[MOVED]) = moved * inverseRoot(moved * moved + 4 * P(picture[VARIANCE]) + 1e-6f * raw * raw + DARK);
  }
  tradeAll(net, pass, stride, 0);
  EACH_PIXEL(p, LANES) P(next[VARIANCE]) += (1 - P(now[GIVEN])) * (1 - P(now[GIVEN])) * P(now[VARIANCE]);
}

static void backward(const Network *net, int pass, int stride, Network *gradient) {
  memcpy(after, before, sizeof(Planes));
  memset(&slopes, 0, sizeof slopes);
  EACH_PIXEL(p, LANES) {
    Lanes kept = 1 - P(states[pass][GIVEN]);
    P(after[GIVEN]) = -2 * kept * P(states[pass][VARIANCE]) * P(after[VARIANCE]);
    P(before[VARIANCE]) *= kept * kept;
  }
  tradeAll(net, pass, stride, 1);
  EACH(i, sizeof(Network) / sizeof(float)) EACH(lane, LANES) ((float *)gradient)[i] += ((Lanes *)&slopes)[i][lane];
}

// Returns the mean of ((denoised − target) / scale)², and adds its gradient. Every plane has a margin of zeros.
float errorOf(const Network *nets, const int *strides, float (*noisy)[AREA], float (*target)[AREA], float (*scale)[AREA], Network *gradients) {
  picture = noisy;
  memcpy(states[0], noisy, NOTES * sizeof noisy[0]);
  EACH(pass, PASSES) forward(nets + pass, pass, strides[pass]);

  float sum = 0, count = 3 * SIDE * SIDE;
  memset(before, 0, sizeof before);
  EACH(c, 3) EACH_PIXEL(p, 1) {
    float error = (states[PASSES][c][p] - target[c][p]) / scale[c][p];
    sum += error * error;
    before[c][p] = 2 * error / scale[c][p] / count;
  }
  for (int pass = PASSES - 1; pass >= 0; pass--) backward(nets + pass, pass, strides[pass], gradients + pass);
  return sum / count;
}
