from fractions import Fraction

import pytest

import cuttree

NAMES = [f"v{i}" for i in range(70)]


def ring(side):
    return sum(1 + i % 3 for i, name in enumerate(NAMES) if (name in side) != (NAMES[i - 1] in side))


def test_a_learned_function_is_never_asked_again(tmp_path):
    learned = cuttree.learn(ring, NAMES)
    assert learned.stats["queries"] < 25 * len(NAMES)
    assert (learned.empty, learned.tolerance, len(learned.terms)) == (0, 0, 70)
    assert learned.terms[0] == (("v0", "v1"), 2, 1)
    tree = cuttree.build(learned)
    assert tree.stats["queries"] == 0
    cuttree.verify(ring, tree)
    learned.save(tmp_path / "ring.json")
    assert cuttree.min_cut(cuttree.read(tmp_path / "ring.json"), "1", "2").value == tree.value("v1", "v2")


def test_weights_may_be_halves():
    learned = cuttree.learn(lambda side: int(0 < len(side) < 3), "abc")
    assert [term.weight for term in learned.terms] == [Fraction(1, 2)] * 3


def test_a_function_without_terms_has_its_tree_too():
    def root(side):
        return min(len(side), 6 - len(side)) ** 0.5

    learned = cuttree.learn(root, 6)
    assert learned.terms is None and 0 < learned.tolerance < 1e-12
    assert cuttree.build(learned).value(0, 1) == pytest.approx(1)


def test_a_dense_function_says_so():
    with pytest.raises(cuttree.Error, match="not sparse"):
        cuttree.learn(lambda side: len(side) * (30 - len(side)), 30)


def test_compare_can_leave_learning_out():
    learning, = cuttree.compare(ring, NAMES, methods="sweep")
    reducing, = cuttree.compare(ring, NAMES, methods="sweep", learning=False)
    assert learning["queries"] < reducing["queries"]
