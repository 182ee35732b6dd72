// A network of 20 inputs, 16 hidden units and 6 outputs. scripts/denoiser/train.py fits one for each pass.

struct Inputs {
  vec4 colors, guides, trust, noteSums, noteSteps;
};

struct Outputs {
  vec4 notes;
  vec2 logOdds;
};

// Four hidden units.
struct Units {
  mat4 colors, guides, trust, noteSums, noteSteps;
  vec4 straightBias, diagonalBias;
  mat4 notes;
  mat4x2 logOdds;
};

// src/render/denoiser.ts writes these out as constants, which llvmpipe runs five times as fast as uniforms.
#include "denoiser-weights"

void addUnits(inout Outputs sum, Units units, Inputs x, bool isDiagonal) {
  vec4 hidden = isDiagonal ? units.diagonalBias : units.straightBias;
  hidden += units.colors * x.colors + units.guides * x.guides + units.trust * x.trust;
  hidden = max(hidden + units.noteSums * x.noteSums + units.noteSteps * x.noteSteps, 0.0);
  sum.notes += units.notes * hidden;
  sum.logOdds += units.logOdds * hidden;
}

Outputs runNetwork(Inputs x, bool isDiagonal) {
  Outputs sum = BIAS;
  addUnits(sum, UNITS_0, x, isDiagonal);
  addUnits(sum, UNITS_1, x, isDiagonal);
  addUnits(sum, UNITS_2, x, isDiagonal);
  addUnits(sum, UNITS_3, x, isDiagonal);
  return sum;
}
