// Ends a user's loops after MAX_LOOP_ROUNDS rounds in one call, and notes which of them went round most.
#define GUARDS_LOOPS

int loopRounds;
int mostRounds = 0;
int endlessLine = 0;

bool isEndless(int line, int rounds) {
  if (++loopRounds <= MAX_LOOP_ROUNDS) return false;
  if (rounds > mostRounds) endlessLine = line;
  mostRounds = max(mostRounds, rounds);
  return true;
}
