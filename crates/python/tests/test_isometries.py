import essrank
import pytest
from essrank import Code, Form, InputError, LimitError


@pytest.mark.parametrize("field", [3, 4])
def test_the_map_takes_the_first_code_to_the_second(field):
    code = Code.random(field, m=3, n=4, dimension=3, seed=1)
    other = code.transform(left="1 1 0; 0 1 1; 0 0 1", right="0 1 0 0; 0 0 1 0; 0 0 0 1; 1 1 0 0")
    found = essrank.equivalent(code, other, group="linear")
    assert found and found.group == "linear"
    assert code.transform(left=found.isometry.left, right=found.isometry.right).same_words(other)
    assert not essrank.equivalent(code, Code.random(field, m=3, n=4, dimension=2, seed=0))


def test_a_substitution_takes_one_polynomial_to_another():
    found = essrank.equivalent(Form("x*y*z", 7), Form("x^3 + y^3 + z^3 - 3*x*y*z", 7))
    columns = zip(*found.isometry.substitution, strict=True)
    product = "*".join(f"({a}*x + {b}*y + {c}*z)" for a, b, c in columns)
    assert Form(product, 7) == Form("x^3 + y^3 + z^3 - 3*x*y*z", 7)


def test_an_undecided_answer_is_not_false():
    found = essrank.equivalent("x^3 + y^3 + z^3 + x*y*z", "(x + y)^3 + y^3 + z^3 + (x + y)*y*z")
    assert found.equivalent is None
    with pytest.raises(InputError, match="undecided"):
        bool(found)


def test_groups():
    code = Code.gabidulin(2, m=4, n=4, k=2)
    assert essrank.automorphisms(code, group="linear").order == 4 * 15**2
    assert "G := Group(" in essrank.automorphisms(code).to_gap()
    with pytest.raises(LimitError):
        essrank.automorphisms(code, budget=10)
    with pytest.raises(InputError, match="semilinear"):
        essrank.automorphisms(code, group="affine")
    with pytest.warns(UserWarning, match="undecided"):
        found = essrank.automorphisms("x*y*z")
    assert (found.order, found.lie_dimension) == (None, 2)


def test_classes():
    classes = essrank.classify(3, n=3, d=2, dimension=2)
    assert len(classes) == 15
    assert all(essrank.automorphisms(each.code).order == each.order for each in classes)
    assert essrank.classify(3, n=3, d=2, dimension=2, checkpoint="run.jsonl") == classes
    with pytest.raises(InputError, match="m for matrices"):
        essrank.classify(3, n=3, dimension=2)
