import itertools
import math
import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest

import cuttree

EDGES = [("a", "b", 3), ("b", "c", 1), ("c", "d", 4), ("d", "a", 2), ("a", "c", 1), ("d", "e", 7)]
NAMES = list("abcde")
TEAMS = [["a", "b", "c", "d"], ["b", "c"], ["c", "d", "e", "f", "g"], ["f", "g"], ["a"]]


def cut(side):
    return sum(w for u, v, w in EDGES if (u in side) != (v in side))


def subsets(elements):
    return [frozenset(c) for k in range(len(elements) + 1) for c in itertools.combinations(elements, k)]


def assert_tree_of(function, f):
    """Holds every edge's weight and side against all subsets."""
    tree = cuttree.build(pickle.loads(pickle.dumps(function)))
    values = {side: f(side) for side in subsets(function.elements)}
    assert len(tree.edges) == len(function.elements) - 1
    for (u, v, weight), side in zip(tree.edges, tree.sides()):
        least = min(value for s, value in values.items() if u in s and v not in s)
        assert u in side and v not in side
        assert weight == pytest.approx(least, abs=1e-8) == values[side]
    cuttree.verify(function, tree)
    return tree


def matrix():
    entries = numpy.zeros((5, 5), dtype=int)
    for u, v, w in EDGES:
        entries[NAMES.index(u), NAMES.index(v)] = w
    return entries + entries.T


def test_lists_and_arrays():
    assert_tree_of(cuttree.graph(EDGES), cut)
    assert_tree_of(cuttree.graph(EDGES + [(v, u, w) for u, v, w in EDGES]), lambda s: 2 * cut(s))
    assert_tree_of(cuttree.graph(EDGES, elements="abcdez"), cut)
    assert_tree_of(cuttree.graph(matrix(), elements=NAMES), cut)
    assert_tree_of(cuttree.graph(matrix() / 7 + numpy.diag([numpy.nan] * 5), elements=NAMES), lambda s: cut(s) / 7)
    for plain in cuttree.graph(matrix() > 0, elements=NAMES), cuttree.graph(EDGES, weight=None):
        assert_tree_of(plain, lambda s: sum((u in s) != (v in s) for u, v, _ in EDGES))
    assert cuttree.build(cuttree.graph([(0, 1, math.inf), (1, 2, 2)])).value(0, 1) == math.inf


@pytest.mark.parametrize("library, make", [
    ("networkx", lambda nx: cuttree.graph(nx.MultiGraph([(u, v, {"w": w}) for u, v, w in EDGES]), weight="w")),
    ("igraph", lambda ig: cuttree.graph(ig.Graph.TupleList(EDGES, weights=True))),
    ("scipy.sparse", lambda sparse: cuttree.graph(sparse.csr_matrix(matrix()), elements=NAMES)),
    ("pandas", lambda pandas: cuttree.graph(pandas.DataFrame(matrix(), index=NAMES, columns=NAMES))),
])
def test_graphs_of_other_libraries(library, make):
    assert_tree_of(make(pytest.importorskip(library)), cut)


@pytest.mark.parametrize("split, penalty", [
    ("all", lambda k, r: min(k, 1)), ("cap:2", lambda k, r: min(k, 2)), ("clique", lambda k, r: k * (r - k)),
    ("sqrt", lambda k, r: k ** 0.5),
])
def test_hypergraphs(split, penalty):
    weights = [2, 0.5, 1, 3, 9]
    assert_tree_of(cuttree.hypergraph(TEAMS, weights, split=split, elements="gfedcbaz"), lambda s: sum(
        w * penalty(min(len(s & set(t)), len(set(t) - s)), len(t)) for t, w in zip(TEAMS, weights)))


@pytest.mark.parametrize("unit", [1, 0.1])
def test_sums(unit):
    terms = [(NAMES, lambda s: unit * cut(s)), (set("cdefg"), [0, 3 * unit, 4 * unit])]
    assert_tree_of(cuttree.sum_of(terms), lambda s: unit * (cut(s) + [0, 3, 4, 4, 3, 0][len(s & set("cdefg"))]))
    with pytest.raises(cuttree.Error, match="symmetric"):
        cuttree.build(cuttree.sum_of([([0, 1, 2], len)]))


def test_mutual_information():
    data = numpy.random.default_rng(1).normal(size=(40, 5)).cumsum(axis=1)
    data[:, 0] = numpy.arange(40)  # a file's reader would take it for row numbers
    covariance = numpy.cov(data.T)

    def gaussian(side):
        parts = sorted(side), sorted(set(range(5)) - side), range(5)
        inside, outside, whole = (numpy.linalg.slogdet(covariance[numpy.ix_(p, p)])[1] if p else 0 for p in parts)
        return (inside + outside - whole) / 2

    assert_tree_of(cuttree.gaussian_mi(data), gaussian)
    assert_tree_of(cuttree.gaussian_mi(covariance=covariance), gaussian)
    draw = random.Random(1)
    rows = [[a, a + draw.randint(0, 1), draw.choice(["x", "X ", math.nan]), a % 2]
            for a in draw.choices(range(4), k=50)]

    def entropy(columns):
        keys = [str([row[j] for j in columns]) for row in rows]
        return -sum(math.log(keys.count(key) / 50) for key in keys) / 50

    assert_tree_of(cuttree.discrete_mi(rows), lambda s: entropy(s) + entropy({0, 1, 2, 3} - s) - entropy(range(4)))


def test_a_data_frame_names_the_elements():
    data = numpy.random.default_rng(1).normal(size=(9, 3))
    frame = pytest.importorskip("pandas").DataFrame(data, columns=["x, y", 2, ("z", 1)])
    assert cuttree.build(cuttree.gaussian_mi(frame)).matrix() == cuttree.build(cuttree.gaussian_mi(data)).matrix()
    assert cuttree.discrete_mi(frame).elements == ["x, y", 2, ("z", 1)]


def test_cut_rank():
    ring = cuttree.cut_rank([(v, (v + 1) % 4) for v in range(4)] + [(1, 0)])
    assert_tree_of(ring, lambda s: 0 if len(s) in (0, 4) else 2 if len(s) == 2 and sum(s) % 2 else 1)


def test_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text("id,p,q,cost\n" + "".join(f"e{u}{v},{u},{v},{w}\n" for u, v, w in EDGES))
    function = cuttree.read("g.csv", ends=("p", "q"), weight="cost")
    assert_tree_of(function, cut).save("tree.json")
    cuttree.verify(cuttree.graph(EDGES[::-1]), cuttree.load("tree.json"))
    with pytest.raises(cuttree.Error, match="is wrong"):
        cuttree.verify(cuttree.graph(EDGES[1:]), cuttree.load("tree.json"))
    (tmp_path / "g.csv").write_text("a,b\n")
    with pytest.raises(cuttree.Error, match="has changed"):
        cuttree.build(function)


@pytest.mark.parametrize("given", [(cuttree.graph(EDGES),), (cut, NAMES)])
def test_every_question_takes_both_kinds(given):
    value, side = found = cuttree.min_cut(*given, "a", "c")
    assert (value, side) == (4, {"a", "b"}) and found.stats["sfm_calls"] > 0
    assert pickle.loads(pickle.dumps(found)).stats == found.stats
    assert cuttree.global_min_cut(*given).value == 4
    assert cuttree.min_cut_between(*given, ["a", "e"], sinks=["c"]) == (6, {"a", "b", "d", "e"})
    assert {c.side for c in cuttree.all_min_cuts(*given)} == {frozenset("ab"), frozenset("b")}
    assert cuttree.all_min_cuts(*given, "a", "c") == [found]
    cuttree.check(*given)
    rows = cuttree.compare(*given, methods=["sweep", "gusfield"])
    assert [(row["method"], row["n"], row["result"]) for row in rows] == [("sweep", 5, "ok"), ("gusfield", 5, "ok")]

    few = cuttree.build(*given, terminals="aec")
    assert len(few.edges) == 2 and few.value("e", "c") == 6
    assert [cut(side) for side in few.sides()] == [weight for _, _, weight in few.edges]
    light = cuttree.build(*given, below=5)
    assert (light.below, light.value("a", "c"), light.value("d", "e"), light.min_cut("a", "c")) == (5, 4, 5, found)
    with pytest.raises(ValueError, match="at least 5"):
        light.min_cut("d", "e")


@pytest.mark.parametrize("error, phrase, call", [
    (ValueError, "not symmetric", lambda: cuttree.graph(numpy.triu(matrix()))),
    (ValueError, "is square", lambda: cuttree.graph(numpy.ones((4, 3)))),
    (ValueError, "edges or a matrix", lambda: cuttree.graph([[0, 1, 1], [1, 0, 1], [1, 1, 0]])),
    (ValueError, "'a' and 'b' has the weight -1", lambda: cuttree.graph([("a", "b", -1)])),
    (ValueError, "the weight nan", lambda: cuttree.graph([("a", "b", math.nan)])),
    (ValueError, "'e' is not among", lambda: cuttree.graph(EDGES, elements="abcd")),
    (TypeError, "not the text", lambda: cuttree.hypergraph(["ann", "bob"])),
    (ValueError, "5 groups, but 1", lambda: cuttree.hypergraph(TEAMS, [1])),
    (ValueError, "column 1 has nan in row 2", lambda: cuttree.gaussian_mi([[1, 2], [2, 1], [3, math.nan]])),
    (ValueError, "covariance=", lambda: cuttree.gaussian_mi(numpy.eye(3))),
    (ValueError, "may have 16", lambda: cuttree.sum_of([(range(17), len)])),
    (cuttree.Error, "only 2 values", lambda: cuttree.build(cuttree.sum_of([(range(6), [0, 1])]))),
    (TypeError, "cuttree.graph", lambda: cuttree.build(EDGES)),
    (TypeError, "followed by elements", lambda: cuttree.build(cut)),
    (TypeError, "followed by s, t", lambda: cuttree.min_cut(cuttree.graph(EDGES), NAMES, "a", "b")),
    (TypeError, "no use", lambda: cuttree.build(cuttree.graph(EDGES), vectorized=True)),
])
def test_bad_input(error, phrase, call):
    with pytest.raises(error, match=phrase):
        call()


def ring(side):
    return sum(1 + v % 5 for v in range(40) if (v in side) != ((v + 1) % 40 in side))


def test_a_chain_takes_most_queries():
    steps_taken = []

    def along(start, steps):
        steps_taken.extend(steps)
        return map(ring, itertools.islice(itertools.accumulate([start, *steps], frozenset.union), 1, None))

    plain, tree = cuttree.build(ring, 40), cuttree.build(ring, 40, chain=along)
    assert tree.edges == plain.edges and len(steps_taken) > tree.stats["queries"] / 2
    with ThreadPoolExecutor(2) as executor:
        assert cuttree.build(ring, 40, chain=along, executor=executor, chunks=3).edges == plain.edges
    with pytest.raises(ValueError, match="where f gives"):
        cuttree.build(ring, 40, chain=lambda start, steps: map(ring, steps))


def test_a_spent_budget_leaves_the_tree_so_far():
    whole = cuttree.build(ring, 40)
    with pytest.raises(cuttree.BudgetError) as stopped:
        cuttree.build(ring, 40, budget=whole.stats["queries"] * 3 // 4)
    tree = stopped.value.tree
    assert tree.unfinished and "unfinished" in repr(tree) and not all(tree.proved) and all(whole.proved)
    for (u, v, weight), side, proved in zip(tree.edges, tree.sides(), tree.proved):
        assert weight == ring(side) >= whole.value(u, v) and (not proved or weight == whole.value(u, v))
