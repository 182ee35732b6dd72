// The tracer's tunable numbers. Those under Noise change a picture's noise and speed, and never its mean.

// Noise

// Roulette waits this many bounces: the first ones carry most of the light.
const int ROULETTE_START = 2;

// Below these strengths a path, or a shadow ray, is traced by chance and counts for more if it is. A shadow ray
// costs less than the rest of a path, so its bar is lower. Tuned values: higher is faster per sample but noisier.
const float WEAK_PATH = 0.6, WEAK_SHADOW = 0.15;

// The light tree only guesses a cosine, so no light may be ruled out by one. This is the cosine of 88°.
const float LEAST_COSINE = 0.03;

// The least distance at which a light tree node's lights are taken to lie, as a share of its radius. A tuned value: at zero
// a box that holds the point would take every sample from its sibling, and near 1 close lights would get too few.
const float LEAST_LIGHT_DISTANCE = 0.15;

// Bias

// Shadow rays may pass straight through glass below this α. A tuned value: higher gives frosted glass sharp shadows.
// Paths find a lamp through rougher glass, by a light sample from the glass itself.
const float CLEAR_ALPHA = 0.1;

// Ends a shadow ray just short of the light, so that a ceiling flush with a lamp does not hide it.
const float SHADOW_REACH = 0.99999;

// The light cache

// A path may end in a cell once its lobes have blurred its view by this many cells. Nearer, corners would show the grid.
const float LEAST_BLUR = 1.0;

// The length of a draw

// A hard cap. Mesa's llvmpipe has its own: it ends every loop once an invocation has made 65,535 iterations
// in all. Either way the unfinished path is dropped, and the next draw traces it again.
const int MAX_ROUNDS = 8192;

// Enough for most rays. A longer one goes on in the next round, and does not hold up its neighbours' shading.
const int STEPS_PER_ROUND = 64;
