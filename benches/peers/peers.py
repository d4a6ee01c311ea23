"""The peers that run in Python: Sage, FLINT's matrices and factors, and OpenBLAS through numpy.

Usage: peers.py TASK < integers. It prints the seconds per run, then the answer.
"""

import sys
import time
from collections.abc import Callable, Iterable
from typing import Any

Measurement = tuple[float, Iterable[Any]]


def best_time(work: Callable[[], Any]) -> tuple[float, Any]:
    """The least time of a run, over at least one second, and the result."""
    times: list[float] = []
    while sum(times) < 1:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def flint_matrices(numbers: list[int]) -> list[Any]:
    """Two square matrices, of the type that FLINT has for a prime of this size."""
    from flint import fmpz_mod_ctx, fmpz_mod_mat, nmod_mat

    p, n, *entries = numbers
    halves = entries[: n * n], entries[n * n :]
    if p < 2**64:
        return [nmod_mat(n, n, half, p) for half in halves]
    return [fmpz_mod_mat(n, n, half, fmpz_mod_ctx(p)) for half in halves]


def flint_product(numbers: list[int]) -> Measurement:
    a, b = flint_matrices(numbers)
    seconds, product = best_time(lambda: a * b)
    return seconds, product.entries()


def flint_rank(numbers: list[int]) -> Measurement:
    seconds, rank = best_time(flint_matrices(numbers)[0].rank)
    return seconds, [rank]


def flint_factors(numbers: list[int]) -> Measurement:
    """Each term is its coefficient and its exponents. One variable gets FLINT's type for that."""
    from flint import fmpz_mpoly_ctx, fmpz_poly, nmod_mpoly_ctx

    p, n, *rest = numbers
    terms = {tuple(rest[i + 1 : i + n + 1]): rest[i] for i in range(0, len(rest), n + 1)}
    if n == 1 and p == 0:
        dense = fmpz_poly([terms.get((i,), 0) for i in range(max(terms)[0] + 1)])
        seconds, (_, factors) = best_time(dense.factor)
        sizes = [(f.degree(), sum(c != 0 for c in f.coeffs()), e) for f, e in factors]
    else:
        names = [f"x{i}" for i in range(n)]
        ring = nmod_mpoly_ctx.get(names, modulus=p) if p else fmpz_mpoly_ctx.get(names)
        seconds, (_, factors) = best_time(ring.from_dict(terms).factor)
        sizes = [(f.total_degree(), len(f), e) for f, e in factors]
    return seconds, [number for size in sorted(sizes) for number in size]


def sgemm(numbers: list[int]) -> Measurement:
    """The product alone is timed, without the reduction modulo p."""
    import numpy

    p, n, *entries = numbers
    a, b = numpy.array(entries, dtype=numpy.float32).reshape(2, n, n)
    seconds, product = best_time(lambda: a @ b)
    return seconds, (product % p).flat


def sage_decode(numbers: list[int]) -> Measurement:
    from passagemath_modules import GF, PolynomialRing, vector
    from sage.coding.gabidulin_code import GabidulinCode

    p, m, n, k, *rest = numbers
    ring = PolynomialRing(GF(p), "t")
    field = GF(p**m, "t", modulus=ring(rest[: m + 1]))
    points = [field.gen() ** i for i in range(n)]
    code = GabidulinCode(field, n, k, GF(p), evaluation_points=points)
    starts = range(m + 1, len(rest), m)
    word = vector(field, [field(ring(rest[i : i + m])) for i in starts])
    decoder = code.decoder("Gao")
    seconds, codeword = best_time(lambda: decoder.decode_to_code(word))
    return seconds, [entry.polynomial()[i] for entry in codeword for i in range(m)]


def sage_reed_solomon(numbers: list[int]) -> Measurement:
    """The evaluation points are 1, 2, …, n."""
    from passagemath_modules import GF, vector
    from sage.coding.grs_code import GeneralizedReedSolomonCode

    p, k, *entries = numbers
    field = GF(p)
    code = GeneralizedReedSolomonCode([field(i + 1) for i in range(len(entries))], k)
    decoder, word = code.decoder("Gao"), vector(field, entries)
    return best_time(lambda: decoder.decode_to_code(word))


def sage_build(numbers: list[int]) -> Measurement:
    """One run, since Sage caches fields. It chooses its own modulus."""
    from passagemath_modules import GF
    from sage.coding.gabidulin_code import GabidulinCode

    p, m, n, k = numbers
    GabidulinCode(GF(p**4, "s"), 2, 1, GF(p))  # Loads the modules.
    start = time.perf_counter()
    code = GabidulinCode(GF(p**m, "t"), n, k, GF(p))
    return time.perf_counter() - start, [code.minimum_distance()]


def sage_distance(numbers: list[int]) -> Measurement:
    """Sage caches nothing here, and one run takes seconds."""
    from passagemath_modules import GF, PolynomialRing, matrix
    from sage.coding.linear_rank_metric import LinearRankMetricCode

    p, m, n, k, *rest = numbers
    ring = PolynomialRing(GF(p), "t")
    field = GF(p**m, "t", modulus=ring(rest[: m + 1]))
    entries = [field(ring(rest[i : i + m])) for i in range(m + 1, len(rest), m)]
    code = LinearRankMetricCode(matrix(field, k, n, entries))
    seconds, distance = best_time(code.minimum_distance)
    return seconds, [distance]


def essrank_batch(numbers: list[int]) -> Measurement:
    """Our own package, on a numpy batch."""
    import essrank

    q, n, d, rho, count = numbers
    code = essrank.Code.essential(f"GF({q})", n, d, rho)
    sent = code.encode_batch(code.random_messages(count, seed=0))
    received = code.corrupt_batch(sent, rho - 2, seed=0)
    seconds, batch = best_time(lambda: code.decode_batch(received))
    return seconds, [(batch.codewords == sent).all()]


def main() -> None:
    tasks = [
        flint_product,
        flint_rank,
        flint_factors,
        sgemm,
        sage_decode,
        sage_reed_solomon,
        sage_build,
        sage_distance,
        essrank_batch,
    ]
    task = {task.__name__: task for task in tasks}[sys.argv[1]]
    seconds, answer = task([int(word) for word in sys.stdin.read().split()])
    print(seconds)
    print(*(int(value) for value in answer))


if __name__ == "__main__":
    main()
