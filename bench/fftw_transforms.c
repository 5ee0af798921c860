// Times FFTW's real transform alone, on data in the cache, for bench/fftw.ts.
//
// Compile with -DSINGLE for float32. The argument is the width, and standard input holds one
// segment. Prints the best seconds for one transform, then |X_k|^2 for each bin, a number a line.

#include <fftw3.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#ifdef SINGLE
#define FFTW(name) fftwf_##name
typedef float real;
#else
#define FFTW(name) fftw_##name
typedef double real;
#endif

enum { ROUNDS = 30, TRANSFORMS_PER_ROUND = 500 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
  if (count != 2) return 1;
  int width = atoi(arguments[1]);
  int bins = width / 2 + 1;
  real *segment = FFTW(alloc_real)(width);
  FFTW(complex) *spectrum = FFTW(alloc_complex)(bins);
  // Planning overwrites the arrays, so it comes first.
  FFTW(plan) plan = FFTW(plan_dft_r2c_1d)(width, segment, spectrum, FFTW_MEASURE);
  if (fread(segment, sizeof(real), width, stdin) != (size_t)width) return 1;

  double best = 1e9;
  for (int round = 0; round < ROUNDS; round++) {
    double start = now();
    for (int done = 0; done < TRANSFORMS_PER_ROUND; done++) FFTW(execute)(plan);
    double seconds = (now() - start) / TRANSFORMS_PER_ROUND;
    if (seconds < best) best = seconds;
  }

  printf("%.6g\n", best);
  for (int bin = 0; bin < bins; bin++) {
    double re = spectrum[bin][0], im = spectrum[bin][1];
    printf("%.17g\n", re * re + im * im);
  }
  return 0;
}
