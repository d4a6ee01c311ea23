import essrank
import pytest
from essrank import Code, DecodingFailure, LimitError


def test_a_planted_error_is_found_whole_and_in_parts():
    code = Code.random(3, m=11, n=10, k=4, seed=1)
    sent = code.encode(code.random_message(seed=1))
    received = code.corrupt(sent, 2, seed=1)
    for options in [{}, {"method": "support-minors"}, {"method": "branching", "parts": 3}]:
        found = essrank.nearest(code, received, max_rank=2, **options)
        assert (found.codeword, found.error_rank) == (sent, 2)
        with pytest.raises(DecodingFailure, match="within rank 1"):
            essrank.nearest(code, received, max_rank=1, **options)


def test_a_tie_between_two_parts_is_a_failure():
    code = Code.matrix(5, generators=[[[1, 0], [0, 1]]])
    for options in [{}, {"method": "branching", "parts": 4}]:
        with pytest.raises(DecodingFailure, match="more than one"):
            essrank.nearest(code, [[1, 0], [0, 0]], **options)


def test_the_distance_in_parts_is_the_counted_one():
    for seed in range(5):
        code = Code.random(3, m=5, n=5, dimension=7, seed=seed)
        found = essrank.distance(code, method="branching", parts=4)
        assert found.distance == essrank.weights(code).distance == code.weight(found.witness)


def test_a_small_budget_gives_bounds():
    code = Code.random(2, m=31, n=30, k=15, seed=0)
    bounds = essrank.distance_bounds(code, budget=1e7)
    assert 1 < bounds.at_least < bounds.at_most <= 16
    with pytest.raises(LimitError, match=f"from {bounds.at_least} to {bounds.at_most}") as caught:
        essrank.distance(code, budget=1e7)
    assert caught.value.setting == "budget"
