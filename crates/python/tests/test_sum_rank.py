import pickle
from collections import Counter

import essrank
import numpy
import pytest
from essrank import Code, InputError


@pytest.fixture
def code():
    return Code.linearized_rs(5, m=3, blocks=[3, 3, 2], k=3)


def test_blocks_come_as_any_list(code):
    for blocks in [(3, 3, 2), numpy.array([3, 3, 2]), "[3]*2 + [2]"]:
        assert Code.linearized_rs(5, 3, blocks, 3) == code
    assert code.blocks == code.info["blocks"] == [3, 3, 2]
    assert code.info["msrd"] and "mrd" not in code.info
    assert pickle.loads(pickle.dumps(code)) == code
    assert Code.gabidulin(5, 3, 3, 1).blocks is None
    with pytest.raises(InputError, match="add up to 4"):
        Code.matrix(2, [[[1, 1, 0]]], blocks=[2, 2])


def test_errors_and_erasures_are_corrected(code):
    sent = code.encode(["1", "t", "t^2"])
    assert code.decode(code.corrupt(sent, 2, seed=0)).codeword == sent
    error = code.word("(t, 0, t, t^2, 0, 0, 1, t)")
    decoded = code.decode(
        sent + error, row_erasures=[("t", 0, 0)], column_erasures=numpy.eye(8, dtype=int)[6:]
    )
    assert (decoded.codeword, decoded.error_rank) == (sent, 4)
    assert [each.dimension for each in essrank.column_support(code, error)] == [1, 1, 2]
    assert [each.ambient_dimension for each in essrank.row_support(code, error)] == [3, 3, 2]


def test_a_listed_code_is_measured_whole_and_in_parts(tmp_path):
    code = Code.random(2, m=2, n=6, dimension=7, blocks=[2, 3, 1], seed=1)
    counts = Counter(code.weight(word) for word in code)
    for method in ["supports", "macwilliams", "words"]:
        found = essrank.weights(code, method=method, checkpoint=tmp_path / method)
        assert list(found.distribution) == [counts[weight] for weight in range(6)]
    least = min(counts.keys() - {0})
    for found in [essrank.distance(code), essrank.distance(code, parts=3)]:
        assert (found.distance, found.msrd, found.mrd) == (least, False, None)
    assert code.dual().shorten([6]).blocks == [2, 3]


def test_jobs_of_the_rank_metric_refuse_blocks(code):
    for job in [
        essrank.covering,
        essrank.automorphisms,
        essrank.identify,
        essrank.generalised_weights,
        essrank.delsarte_weights,
        essrank.conjugate_sums,
        essrank.row_support,
        essrank.as_matrices,
        Code.to_sage,
        lambda code: essrank.idealiser(code, "left"),
        lambda code: essrank.equivalent(code, code),
        lambda code: code + code,
    ]:
        with pytest.raises(InputError, match="sum-rank metric"):
            job(code)
