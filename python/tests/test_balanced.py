import subprocess
import sys

import pytest

import cuttree

EDGES = [("a", "b", 5), ("b", "c", 5), ("a", "c", 5), ("c", "d", 3), ("d", "e", 5), ("e", "f", 5), ("d", "f", 5),
         ("f", "g", 2)]


def cut(side):
    return 10 + sum(w for u, v, w in EDGES if (u in side) != (v in side))


@pytest.mark.parametrize("arguments, empty", [((cuttree.graph(EDGES),), 0), ((cut, list("abcdefg")), 10)])
def test_ratios_are_measured_above_the_empty_set(arguments, empty):
    found = cuttree.balanced_cut(*arguments)
    assert (*found, found.ratio, found.ratio_error_bound) == (empty + 3, set("abc"), 1, 0)
    assert (found.stats["queries"] > 0) == (empty > 0)
    assert cuttree.balanced_cut(*arguments, by="volume").ratio == pytest.approx(3 / 33)
    assert cuttree.balanced_cut(*arguments, start=["a", "b"]).side == set("abc")
    assert cuttree.cluster(*arguments, parts=2) == [set("abc"), set("defg")]
    edges = cuttree.build(*arguments).by_ratio(empty)
    assert edges[:2] == [("c", "d", empty + 3, 3, 1), ("g", "f", empty + 2, 1, 2)]


def test_bad_arguments_are_named():
    graph = cuttree.graph(EDGES)
    with pytest.raises(ValueError, match="by must be"):
        cuttree.balanced_cut(graph, by="weight")
    with pytest.raises(cuttree.Error, match="must hold some elements"):
        cuttree.balanced_cut(graph, start=[])
    with pytest.raises(cuttree.Error, match="8 parts"):
        cuttree.cluster(graph, parts=8)
    with pytest.raises(cuttree.BudgetError):
        cuttree.balanced_cut(cut, list("abcdefg"), budget=5)


def test_a_star_is_pointed_out_once_and_raises_no_warning():
    program = ("import cuttree\n"
               "for _ in 1, 2: cuttree.build(cuttree.graph([(0, v) for v in range(1, 30)]))\n")
    run = subprocess.run([sys.executable, "-W", "error::RuntimeWarning", "-c", program], capture_output=True, text=True)
    assert (run.returncode, run.stderr.count("nearly a star"), run.stderr.count("cuttree.balanced_cut")) == (0, 1, 1)
