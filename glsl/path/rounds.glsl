// How much one draw traces.
uniform float uSampleGoal;

// A hard cap. Mesa's llvmpipe has its own: it ends every loop once an invocation has made 65,535 iterations
// in all. Either way the unfinished path is dropped, and the next draw traces it again.
const int MAX_ROUNDS = 8192;

// Enough for most rays. A longer one goes on in the next round, and does not hold up its neighbours' shading.
const int STEPS_PER_ROUND = 64;
