import itertools
import json
import pickle
import random
import subprocess

import numpy
import pytest

import cuttree
from cuttree._engine import BINARY

NAMES = "abcdefg"
SUBSETS = [frozenset(s) for k in range(len(NAMES) + 1) for s in itertools.combinations(NAMES, k)]


def tied(seed):
    draw = random.Random(seed)
    weights = {pair: draw.choice([0, 0, 0, 1, 1, 2]) for pair in itertools.combinations(NAMES, 2)}
    return lambda side: sum(w for (u, v), w in weights.items() if (u in side) != (v in side))


def least(f, sets):
    sets = list(sets)
    value = min(map(f, sets))
    return value, {s for s in sets if f(s) == value}


@pytest.mark.parametrize("seed", range(6))
def test_answers_agree_with_all_subsets(seed):
    f = tied(seed)
    value, sides = least(f, (s for s in SUBSETS if "a" in s and "g" not in s))
    assert sorted(cuttree.all_min_cuts(f, NAMES, "a", "g"), key=lambda cut: sorted(cut.side)) == \
        [(value, side) for side in sorted(sides, key=sorted)]
    if len(sides) > 1:
        with pytest.warns(RuntimeWarning, match="more cuts"):
            assert len(cuttree.all_min_cuts(f, NAMES, "a", "g", limit=1)) == 1
    value, sides = least(f, (s for s in SUBSETS if {"a", "b"} <= s and not {"f", "g"} & s))
    assert cuttree.min_cut_between(f, NAMES, "ab", "fg", side="smallest") == (value, min(sides, key=len))
    assert cuttree.min_cut_between(f, NAMES, "ab", "fg", side="largest") == (value, max(sides, key=len))

    def tilted(side):
        return f(side) - 3 * len(side & set("ab")) + 2 * len(side & set("efg"))
    value, sides = least(tilted, SUBSETS)
    assert cuttree.minimize(tilted, NAMES) == (value, min(sides, key=len))

    tree = cuttree.build(f, NAMES)
    value, sides = least(f, (s for s in SUBSETS if len(s & set("aceg")) % 2))
    assert tree.odd_cut("aceg").value == value and tree.odd_cut("aceg").side in sides
    assert f(tree.partition(2)[0]) == least(f, SUBSETS[1:-1])[0]
    cuttree.verify(f, tree)
    with pytest.raises(cuttree.Error):
        cuttree.verify(lambda side: f(side) + (("a" in side) != ("b" in side)), tree)


def stored(tmp_path, count, edges, **more):
    edges = [{"u": u, "v": v, "weight": weight} for u, v, weight in edges]
    document = {"format": "cuttree", "version": 1, "labels": list(map(str, range(count))), "edges": edges, **more}
    (tmp_path / "tree.json").write_text(json.dumps(document))
    return cuttree.load(tmp_path / "tree.json", range(count))


@pytest.mark.parametrize("seed", range(4))
def test_the_index_agrees_with_the_command(tmp_path, seed):
    draw = random.Random(seed)
    weights = [0, 1, 2, 2, 2**53 + 1, 2**53, "inf"]
    tree = stored(tmp_path, 12, [(draw.randrange(v), v, draw.choice(weights)) for v in range(1, 12)])
    tree.value(0, 1)
    tree, matrix = pickle.loads(pickle.dumps(tree)), tree.matrix()
    for s, t in draw.sample(list(itertools.permutations(range(12), 2)), 20):
        assert tree.value(s, t) == matrix[s][t] == matrix[t][s]
        printed = subprocess.check_output([BINARY, "query", tmp_path / "tree.json", str(s), str(t)], text=True).split()
        assert tree.min_cut(s, t) == (tree.value(s, t), set(map(int, printed[1:])))
        assert str(tree.value(s, t)) == printed[0]


def test_a_linkage_joins_the_heaviest_edges_first(tmp_path):
    tree = stored(tmp_path, 5, [(0, 1, 5), (1, 2, 1), (2, 3, "inf"), (3, 4, 3)])
    assert tree.linkage() == [[2, 3, 0, 2], [0, 1, 0, 2], [4, 5, 2, 3], [6, 7, 4, 5]]


def test_only_terminals_have_values(tmp_path):
    tree = stored(tmp_path, 3, [(0, 2, 5)], owner=[0, 0, 2])
    assert tree.value(0, 2) == 5
    for ask in (lambda: tree.value(1, 2), tree.linkage, tree.matrix):
        with pytest.raises(ValueError, match="terminal"):
            ask()


def test_bad_ends_are_named():
    with pytest.raises(ValueError, match="'b' is both"):
        cuttree.min_cut_between(tied(0), NAMES, "ab", "bc")
    with pytest.raises(ValueError, match="needs a source"):
        cuttree.min_cut_between(tied(0), NAMES, "", "bc")


def test_a_column_of_values_and_a_real_budget_are_taken():
    tree = cuttree.build(lambda rows: 1 * (rows[:, :1] != rows[:, 1:]), 2, vectorized=True, budget=1e6)
    assert tree.edges == [(0, 1, 1)]


@pytest.mark.parametrize("elements", [list(numpy.arange(2)), ["", "a"], [(numpy.int64(1), numpy.str_("x")), 0.5]])
def test_elements_come_back(tmp_path, elements):
    cuttree.build(lambda side: len(side) % 2, elements).save(tmp_path / "tree.json")
    assert cuttree.load(tmp_path / "tree.json").elements == elements
