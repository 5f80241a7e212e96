// Times each generated call against its peer. The argument is the step along the path.
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "own_fuchs.h"
#include "own_mode.h"
#include "own_modes.h"
#include "own_snow.h"
#include "peer_fuchs.h"
#include "peer_mode.h"
#include "peer_modes.h"
#include "peer_snow.h"

enum { POINTS = 4096, ROUNDS = 101, AXES = 10 };

static const double LOW[AXES] = {3e-9, 3e-8, 1.2, 1.2, 200, 1e4, 1000, 1e-28, 749, 1000};
static const double HIGH[AXES] = {2e-7, 3e-6, 2.2, 2.2, 320, 1.1e5, 2600, 1e-14, 74900, 1e5};
static double points[POINTS][AXES];

// Other files could read this, so the compiler must compute all of it.
double results[POINTS][9];

#define SWEEP(name, call) \
  static __attribute__((noinline)) void name(void) { \
    for (int n = 0; n < POINTS; n++) { \
      const double *x = points[n]; \
      double *out = results[n]; \
      call; \
    } \
  }
#define SWEEPS(side) \
  SWEEP(side##_a, side##_modes_rates(x[0], x[1], x[2], x[3], x[4], x[5], x[6], out)) \
  SWEEP(side##_b, *out = side##_mode_rate(x[0], x[2], x[4], x[5], x[6])) \
  SWEEP(side##_c, side##_snow_rates(x[8], x[9], out)) \
  SWEEP(side##_d, *out = side##_fuchs_average_kernel(x[7], x[4], x[5]))
SWEEPS(own)
SWEEPS(peer)

static double nanoseconds(void (*sweep)(void)) {
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  sweep();
  clock_gettime(CLOCK_MONOTONIC, &end);
  return (1e9 * (end.tv_sec - start.tv_sec) + (end.tv_nsec - start.tv_nsec)) / POINTS;
}

static void compare(const char *name, void (*own)(void), void (*peer)(void)) {
  double ours = HUGE_VAL, theirs = HUGE_VAL;
  for (int round = 0; round < ROUNDS; round++) {
    ours = fmin(ours, nanoseconds(own));
    theirs = fmin(theirs, nanoseconds(peer));
  }
  printf("  %-13s %7.1f ns %7.1f ns %5.2f\n", name, ours, theirs, ours / theirs);
}

int main(int count, char **arguments) {
  double step = count > 1 ? atof(arguments[1]) : 0;
  for (int n = 0; n < POINTS; n++) {
    for (int k = 0; k < AXES; k++) {
      points[n][k] = LOW[k] * pow(HIGH[k] / LOW[k], 0.5 + 0.49 * sin(n * step * sqrt(k + 1.0)));
    }
  }
  compare("two modes", own_a, peer_a);
  compare("one mode", own_b, peer_b);
  compare("nine outputs", own_c, peer_c);
  compare("three axes", own_d, peer_d);
  return 0;
}
