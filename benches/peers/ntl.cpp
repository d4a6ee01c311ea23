// One product in NTL's GF2E. It reads 2, m, the modulus and two elements, as bits, and prints
// the seconds per run, then the answer.
#include <NTL/GF2E.h>

#include <iostream>

#include "timing.h"

static NTL::GF2E *a, *b, *product;

static NTL::GF2X polynomial(long len) {
    NTL::GF2X result;
    for (long i = 0, bit; i < len && std::cin >> bit; i++) NTL::SetCoeff(result, i, bit);
    return result;
}

int main() {
    long p, m;
    std::cin >> p >> m;
    NTL::GF2E::init(polynomial(m + 1));
    NTL::GF2E x = NTL::conv<NTL::GF2E>(polynomial(m)), y = NTL::conv<NTL::GF2E>(polynomial(m)), z;
    a = &x, b = &y, product = &z;
    std::cout << seconds_per_run([] { NTL::mul(*product, *a, *b); }) << '\n';
    for (long i = 0; i < m; i++) std::cout << NTL::coeff(NTL::rep(z), i) << ' ';
}
