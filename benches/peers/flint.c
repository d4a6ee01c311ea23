/* FLINT 3's fq_nmod, called from C: one product, and the baseline syndrome.
 *
 * Usage: flint multiply|syndrome < integers. It prints the seconds per run, then the answer.
 * It links to the library in python-flint's wheel, which has no headers, so the few
 * declarations that it needs are here. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "timing.h"

typedef struct { unsigned long *coefficients; long alloc, length; unsigned long modulus[3]; } element;
typedef struct { long opaque[128]; } context;

void nmod_poly_init(element *, unsigned long);
void nmod_poly_set_coeff_ui(element *, long, unsigned long);
unsigned long nmod_poly_get_coeff_ui(const element *, long);
void fq_nmod_ctx_init_modulus(context *, const element *, const char *);
void fq_nmod_mul(element *, const element *, const element *, const context *);
void fq_nmod_add(element *, const element *, const element *, const context *);
void fq_nmod_zero(element *, const context *);
void fq_nmod_frobenius(element *, const element *, long, const context *);

static context field;
static long p, n, d, rho, written;
static element *operands, *product, *conjugates, *levels[16], *syndrome;
static long counts[16], *raised[16];

static long next(void) {
    long value;
    if (scanf("%ld", &value) != 1) exit(1);
    return value;
}

/* `count` polynomials, each with `len` coefficients from the input. */
static element *elements(long count, long len) {
    element *list = calloc(count, sizeof *list);
    for (long i = 0; i < count; i++) {
        nmod_poly_init(list + i, p);
        for (long j = 0; j < len; j++) nmod_poly_set_coeff_ui(list + i, j, next());
    }
    return list;
}

static void multiply(void) { fq_nmod_mul(product, operands, operands + 1, &field); }

/* Contracts the tensor of this degree with each conjugate of the basis from `first` on. */
static void contract(long degree, long first) {
    for (long r = first; r <= rho - 2; r++) {
        element *out = degree == 1 ? syndrome + written++ : levels[degree - 1];
        for (long m = 0; m < counts[degree - 1]; m++) {
            fq_nmod_zero(out + m, &field);
            for (long j = 0; j < n; j++) {
                fq_nmod_mul(product, levels[degree] + raised[degree - 1][m * n + j], conjugates + r * n + j, &field);
                fq_nmod_add(out + m, out + m, product, &field);
            }
        }
        if (degree > 1) contract(degree - 1, r);
    }
}

static void whole_syndrome(void) {
    written = 0;
    contract(d - 1, 0);
}

static void read_syndrome_input(void) {
    d = next(), rho = next();
    syndrome = elements(next(), 0);
    for (long k = 0; k < d; k++) counts[k] = next();
    for (long k = 0; k < d - 1; k++) {
        levels[k] = elements(counts[k], 0);
        raised[k] = calloc(counts[k] * n, sizeof(long));
        for (long i = 0; i < counts[k] * n; i++) raised[k][i] = next();
    }
    /* The first contraction is only a copy, so the input is its result. */
    levels[d - 1] = elements(counts[d - 1], n);
    conjugates = elements((rho - 1) * n, 0);
    for (long j = 0; j < n; j++) nmod_poly_set_coeff_ui(conjugates + j, j, 1);
    for (long i = n; i < (rho - 1) * n; i++) fq_nmod_frobenius(conjugates + i, conjugates + i - n, 1, &field);
}

int main(int argc, char **argv) {
    p = next(), n = next();
    fq_nmod_ctx_init_modulus(&field, elements(1, n + 1), "t");
    product = elements(1, 0);
    if (argc > 1 && !strcmp(argv[1], "multiply")) {
        operands = elements(2, n);
        printf("%g\n", seconds_per_run(multiply));
        syndrome = product, written = 1;
    } else {
        read_syndrome_input();
        printf("%g\n", seconds_per_run(whole_syndrome));
    }
    for (long i = 0; i < written * n; i++) printf("%lu ", nmod_poly_get_coeff_ui(syndrome + i / n, i % n));
}
