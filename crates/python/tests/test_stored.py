"""What the release of format 1 pickled and checkpointed. These files must never change."""

import pickle
import re
import shutil
from pathlib import Path

import essrank
import passagemath_modules  # noqa: F401  (Sage's rings unpickle only once it is loaded.)
import pytest
from essrank import Code

STORED = Path(__file__).parent / "stored"


def described(value):
    """What a value means, in plain data. The release stored this beside each value."""
    match value:
        case Code():
            return value.to_toml()
        case essrank.Form():
            return str(value), value.field, value.variables, str(value.to_sympy())
        case essrank.Word():
            return str(value), value.coefficients, str(value.to_sage())
        case essrank.Decoded():
            return [
                described(part) for part in (value.codeword, value.message, *value.error_variables)
            ]
        case essrank.DecodedBatch():
            return value.codewords.tolist(), value.error_ranks.tolist(), value.failures
        case essrank.WeightDistribution():
            return value.distribution, value.distance, described(value.witness)
    return repr(value)


def without_counters(description):
    """SymPy numbers its dummy symbols in the order that the process made them."""
    return re.sub(r"_Dummy_\d+", "_Dummy", repr(description))


def test_pickles():
    pairs = pickle.loads((STORED / "values.pickle").read_bytes())
    assert len(pairs) > 30
    for value, description in pairs:
        assert without_counters(described(value)) == without_counters(description)


@pytest.mark.parametrize(
    "name", ["Form", "ApolarIdeal", "Factorisation", "DirectSummand", "OtherRanks", "RankInterval"]
)
def test_classes_are_where_pickles_look_for_them(name):
    assert pickle.loads(f"cessrank._form\n{name}\n.".encode()) is getattr(essrank, name)


def simulation(checkpoint):
    code = Code.essential(25, 5, 3, 3)
    return essrank.simulate(code, [1, 2, 3], 40, seed=7, part_size=16, checkpoint=checkpoint)


def weights(checkpoint):
    return essrank.weights(Code.gabidulin(4, 3, 3, 2), part_size=300, checkpoint=checkpoint)


@pytest.mark.parametrize("run", [simulation, weights])
def test_a_checkpoint_resumes_and_is_finished_as_the_release_finished_it(run):
    stored = STORED / f"{run.__name__}.jsonl"
    whole = run(shutil.copy(stored, "whole"))
    Path("half").write_text("".join(stored.read_text().splitlines(keepends=True)[:3]))
    assert run("half") == whole
    # A new run may take another method, and so find another lightest word.
    fresh = run(None)
    assert fresh.distribution == whole.distribution if run is weights else fresh == whole
    assert Path("half").read_text() == Path("whole").read_text() == stored.read_text()
