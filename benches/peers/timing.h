/* The least time per run over batches of at least 10 ms, for half a second. */
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static double seconds_per_run(void (*work)(void)) {
    double best = 1e30, end = now() + 0.5;
    for (long runs = 1; now() < end;) {
        double start = now();
        for (long i = 0; i < runs; i++) work();
        double taken = now() - start;
        if (taken < 0.01) runs *= 2;
        else if (taken / runs < best) best = taken / runs;
    }
    return best;
}
