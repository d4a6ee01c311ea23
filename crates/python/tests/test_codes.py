import multiprocessing
import pickle
import signal
import time
from fractions import Fraction
from pathlib import Path

import essrank
import numpy
import pytest
from essrank import Code, DecodingFailure, Form, InputError

VECTORS = Path(__file__).parents[2] / "cli" / "tests" / "vectors"
RECEIVED = sorted(VECTORS.glob("*/*.received.txt"))


def test_the_vectors_are_there():
    assert len(RECEIVED) > 20


@pytest.mark.parametrize("path", RECEIVED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_vectors(path):
    code = essrank.load(path.parent / "code.toml")
    expected = [
        code.word(line)
        for line in Path(str(path).replace("received", "codewords")).read_text().splitlines()
    ]
    received = [code.word(line) for line in path.read_text().splitlines()]
    assert [code.decode(word.coefficients).codeword for word in received] == expected
    batch = code.decode_batch(numpy.array(received))
    assert (batch.codewords == numpy.array(expected)).all()


def test_forms():
    for line in (VECTORS / "forms.tsv").read_text().splitlines()[1:]:
        _, field, rank, text = line.split("\t")
        assert essrank.essential_rank(text, field) == int(rank)
    form = Form("(x+y)^2/2")
    assert form.coefficients == [Fraction(1, 2), 1, Fraction(1, 2)]
    assert Form(form.coefficients, variables="x,y") == form
    assert (str(form.reduced), [str(linear) for linear in form.essential_variables]) == (
        "1/2*y1^2",
        ["x + y"],
    )
    assert Form("x^3 - 3*x*y^2", 7).other_ranks().waring_rank.exact == 3
    with pytest.raises(essrank.InputError, match="could be"):
        Form("xy + yz")


def test_a_batch_reports_each_failure_by_itself():
    code = Code.essential(7, 12, 3, 6)
    sent = code.encode_batch(code.random_messages(400, seed=1))
    received = code.corrupt_batch(sent, 4)
    received[300] = code.corrupt(sent[300], 11)
    batch = code.decode_batch(numpy.asfortranarray(received.astype(numpy.uint8)))
    assert list(batch.failures) == [300] and batch.ok.sum() == 399
    assert (batch.codewords[batch.ok] == sent[batch.ok]).all() and set(batch.error_ranks) == {4, -1}
    with pytest.raises(DecodingFailure):
        code.decode(received[300])


def test_families_decoders_and_erasures():
    code = Code.essential("GF(49)", 7, 3, 4)
    assert code.decode("x1*x2*x3", erasures=["x1", "x2", "x3"]).error_rank == 3
    with pytest.raises(DecodingFailure):
        code.decode("x1^2*x2", decoder="algorithm1")
    gabidulin = Code.gabidulin(2, 4, 4, 2)
    assert (
        gabidulin.decode(
            "(t, 1, 1, 0)", row_erasures=["1"], column_erasures=[[1, 0, 0, 0]]
        ).error_rank
        == 2
    )
    symmetric = Code.symmetric(3, 5, 3)
    message = symmetric.random_message()
    assert symmetric.decode(symmetric.corrupt(symmetric.encode(message), 1)).message == message
    linear = Code.linear(5, 2, 2, ["x1^2", "x2^2"])
    assert essrank.weights(linear).distribution == (1, 8, 16) and "x1*x2" not in linear
    assert (linear.generator_matrix(), linear.parity_check_matrix()) == (
        [[1, 0, 0], [0, 0, 1]],
        [[0, 1, 0]],
    )
    assert essrank.sample_distance(linear, 50)[0] == 1
    assert essrank.parameters(32, 3, 12)["typical_radius"] == 15


def test_everything_pickles_compares_and_shows_as_latex():
    code = Code.essential("QQ", 4, 3, 3)
    message = code.random_message()
    result = code.decode(code.corrupt(code.encode(message), 1))
    batch, small = code.decode_batch([result.codeword.coefficients]), Code.essential(5, 3, 3, 2)
    for value in [
        code,
        message,
        result,
        result.codeword,
        Form("x^2/2"),
        batch,
        essrank.weights(small),
        *essrank.simulate(small, [0], 1),
    ]:
        assert pickle.loads(pickle.dumps(value)) == value
        assert value._repr_latex_().startswith("$")
    assert code != small and result.error != result.codeword


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (
            lambda code: essrank.essential_rank("x^2 + y^3"),
            "column 7: the polynomial is not homogeneous",
        ),
        (lambda code: Code.essential("GF(6)", 4, 3, 3), "not prime"),
        (lambda code: Code.essential(5, -4, 3, 3), "out of range"),
        (lambda code: Code.essential(5, 4.0, 3, 3), "must be an integer"),
        (lambda code: Code.from_toml("format = 2"), "format 2"),
        (lambda code: code.decode([1.0] * 20), "floats"),
        (lambda code: code.decode(numpy.ones(20)), "floats"),
        (lambda code: code.decode_batch([[0.5] * 20]), "floats"),
        (lambda code: code.decode([1, 2]), "wrong length"),
        (lambda code: code.decode_batch(numpy.zeros((2, 19), int)), "wrong length"),
        (lambda code: code.decode(None), "expected a list"),
        (lambda code: code.decode("x0^3"), "never shifted"),
        (lambda code: code.decode("0", decoder="best"), "no decoder `best`"),
        (lambda code: code.decode(code.random_message()), "expected one of the forms"),
        (lambda code: code.corrupt("0", 5), "out of range"),
        (lambda code: essrank.simulate(code, [], 1), "empty"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(InputError, match=cause):
        call(Code.essential(5, 4, 3, 3))


@pytest.mark.parametrize(
    "work",
    [
        lambda: essrank.simulate(Code.essential(7, 12, 3, 6), [4], 10**9, part_size=10**9),
        lambda: essrank.weights(Code.gabidulin(2, 36, 36, 2), part_size=10**15, method="words"),
        lambda: Code.gabidulin(1_000_003, 4095, 2, 1),
        lambda: essrank.distance(Code.random(3, m=20, n=20, k=10, seed=0), budget=1e16),
    ],
)
def test_ctrl_c_stops_long_work(work):
    """Each call would take hours, so its threads end only if they were stopped."""
    threads = Path("/proc/self/task")
    essrank.essential_rank("x*y")
    before = set(threads.glob("*"))
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    for _ in range(3):
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        with pytest.raises(KeyboardInterrupt):
            work()
    signal.signal(signal.SIGALRM, previous)
    deadline = time.monotonic() + 60
    while set(threads.glob("*")) - before and time.monotonic() < deadline:
        time.sleep(0.01)
    assert not set(threads.glob("*")) - before
    assert essrank.essential_rank("x*y") == 2


def test_a_forked_child_has_its_own_threads():
    assert essrank.essential_rank("x*y") == 2
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(essrank.essential_rank, ["x*y*z"]).get(60) == 3


def test_words_are_vectors():
    code = Code.new("gabidulin", 3, m=3, n=3, k=1)
    first, second = code.word("(t, 1, 0)"), code.word("(t, 2, t^2)")
    assert first - second == code.word("(0, 2, 2*t^2)") == -(second - first)
    assert (len(first), first[0], first[1:]) == (3, [0, 1, 0], [[1, 0, 0], [0, 0, 0]])
    assert list(first + second) == [[0, 2, 0], [0, 0, 0], [0, 0, 1]]
    with pytest.raises(InputError, match="expected one of"):
        first - code.random_message()
    with pytest.raises(InputError, match="unknown key `rho`"):
        Code.new("gabidulin", 3, m=3, n=3, k=1, rho=2)


@pytest.mark.parametrize(
    "code", [Code.essential(49, 16, 3, 4), Code.gabidulin(2, 64, 64, 9)], ids=repr
)
def test_a_huge_word_shows_abridged(code):
    word = code.encode(code.random_message())
    shown = word._repr_latex_()
    assert len(shown) < 2100 < len(word.latex()) and word.latex().startswith(shown[1:1500])
    assert shown.count("(") == shown.count(")") and shown.count("{") == shown.count("}")


def test_codes_of_any_zero_set():
    code = Code.balanced(7, 13, 3, 12)
    sent = code.encode(code.random_message(1))
    assert code.decode(code.corrupt(sent, 9)).codeword == sent
    assert essrank.balanced_parameters(32, 3, 23)["dimension"] == 3040
    assert Code.trace(25, 5, 3, 1).dual().info["rho"] == 3
    listed = Code.spectral(5, 5, 3, numpy.array([[0, 0, 0], [3, 1, 0]]))
    assert listed.dimension == 25 and pickle.loads(pickle.dumps(listed)) == listed
    assert Code.spectral("QQ", 3, 2, []).dual().dimension == 0
    with pytest.raises(InputError, match="wrong length"):
        Code.spectral(5, 5, 3, [(0, 1)])
    with pytest.raises(InputError, match="no decoder `algorithm1`"):
        Code.trace(7, 5, 3, 0).decode("x1^3", decoder="algorithm1")
