"""Each argument is taken in its natural meaning, or refused with what to pass."""
import itertools
import math
import re
import warnings
from collections import Counter

import networkx
import numpy
import pytest

import cuttree

GROUPS = [("a", "b", "c"), ("c", "d")]
PATH = cuttree.graph([("1", "2", 5), ("2", "12", 3), ("12", "x", 1), ("x", "yz", 2)])
RING = cuttree.graph([(v, (v + 1) % 4, 1 + v) for v in range(4)])
DATA = numpy.random.default_rng(1).normal(size=(9, 3))


def values(f):
    return {frozenset(s): f(s) for k in range(len(f.elements)) for s in itertools.combinations(f.elements, k)}


def assert_same(f, g):
    assert values(f) == pytest.approx(values(g))


def test_a_ready_made_function_scores_a_split():
    assert [PATH(side) for side in (set(), {"1"}, ["2", "x"], iter(["1", "2"]), "yz")] == [0, 5, 11, 3, 2]
    assert cuttree.graph([(0, 1, 0.1), (1, 2, math.inf)])({0}) == 0.1
    assert cuttree.graph([(0, 1, math.inf)])({0}) == math.inf
    assert cuttree.hypergraph(GROUPS, [4, 1], split="sqrt")("ab") == 4
    assert cuttree.gaussian_mi(covariance=[[1, 0.6], [0.6, 1]])(0) == pytest.approx(-math.log(0.64) / 2)
    assert cuttree.build(lambda side: 2 * RING(side), 4).value(0, 2) == 2 * cuttree.build(RING).value(0, 2)


@pytest.mark.parametrize("factor, scale", [(2, 1), (0.5, 1), (1, 0.25)])
def test_ready_made_functions_are_terms(factor, scale):
    groups = cuttree.hypergraph([(2, 3, "z")], [3 * scale])
    information = cuttree.connectivity(lambda side: min(len(side), 2), [0, 1, "z"])
    total = cuttree.sum_of([RING, (factor, groups), (["z", 0, 1], information), ([1, 3], {1: 7})])
    for side, value in values(total).items():
        parts = RING(side - {"z"}), factor * groups(side - {0, 1}), information(side - {2, 3})
        assert value == pytest.approx(sum(parts) + 7 * len(side & {1, 3}) % 14)
    tree = cuttree.build(total)
    cuttree.verify(lambda side: total(side), tree, tolerance=1e-12)
    assert tree.stats["queries"] == 0 or tree.error_bound > 0


@pytest.mark.parametrize("groups, weights", [
    (GROUPS, {1: 7, 0: 5}),
    (GROUPS, {GROUPS[1]: 7, GROUPS[0]: 5}),
    (iter(GROUPS), iter([5, 7])),
    (set(GROUPS), dict(zip(GROUPS, [5, 7]))),
    (GROUPS, numpy.array([5, 7])),
    (Counter(GROUPS[:1] * 5 + GROUPS[1:] * 7), None),
    ({"p": GROUPS[0], "q": set(GROUPS[1])}, {"q": 7, "p": 5}),
    ({1: GROUPS[0], 0: GROUPS[1]}, {0: 7, 1: 5}),
    ({"p": GROUPS[0], "q": GROUPS[1]}, [5, 7]),
])
def test_groups_and_their_weights(groups, weights):
    assert_same(cuttree.hypergraph(groups, weights), cuttree.hypergraph(GROUPS, [5, 7]))


def test_what_pandas_holds():
    pandas = pytest.importorskip("pandas")
    named = pandas.Series({"p": GROUPS[0], "q": GROUPS[1]})
    assert_same(cuttree.hypergraph(named, pandas.Series({"q": 7, "p": 5})), cuttree.hypergraph(GROUPS, [5, 7]))
    edges = pandas.DataFrame({"a": [0, 1, 2, 3], "b": [1, 2, 3, 0], "w": [1.0, 2, 3, 4]})
    assert_same(cuttree.graph(edges, source="a", target="b", weight="w"), RING)
    assert_same(cuttree.graph(edges.set_axis(["source", "target", "weight"], axis=1)), RING)
    assert cuttree.graph(edges, source="a", target="b")({0}) == 2
    covariance = pandas.DataFrame(DATA, columns=list("xyz")).cov()
    assert_same(cuttree.gaussian_mi(covariance=covariance.loc[list("zxy")]), cuttree.gaussian_mi(covariance=covariance))
    for phrase, call in [
        ("source= and target=", lambda: cuttree.graph(edges)),
        ("'cost'", lambda: cuttree.graph(edges, source="a", target="b", weight="cost")),
        ("missing value", lambda: cuttree.graph(edges.assign(a=[0, 1, None, 3]), source="a", target="b")),
        ("missing value", lambda: cuttree.graph([(pandas.NA, 1)])),
        ("members of each group", lambda: cuttree.hypergraph(edges)),
    ]:
        with pytest.raises((TypeError, ValueError), match=phrase):
            call()


def test_edges_with_attributes():
    graph = networkx.Graph([(v, (v + 1) % 4, {"w": 1 + v}) for v in range(4)])
    assert_same(cuttree.graph(list(graph.edges(data=True)), weight="w"), RING)
    assert_same(cuttree.graph([{"source": u, "target": v, "weight": w} for u, v, w in graph.edges(data="w")]), RING)


def test_the_keys_of_a_multigraph_are_noticed():
    edges = list(networkx.MultiGraph([(0, 1), (1, 0), (1, 2)]).edges)
    with pytest.warns(RuntimeWarning, match="key of a multigraph"):
        cuttree.graph(edges)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert cuttree.graph(edges, weight=None)({1}) == 3
        assert cuttree.graph([(0, 1, 0), (1, 2, 1)])({1}) == 1


def test_tables_of_dictionaries():
    rows = [dict(zip("xyz", row)) for row in DATA]
    rows[0] = dict(reversed(rows[0].items()))
    columns = dict(zip("xyz", DATA.T))
    assert_same(cuttree.gaussian_mi(rows), cuttree.gaussian_mi(columns))
    assert cuttree.gaussian_mi(columns)("x") == cuttree.gaussian_mi(DATA)(0)
    records = [{"a": 0, "b": "p"}, {"b": "q", "a": 1}, {"a": 2}, {"a": 2, "b": numpy.float32("nan")}]
    assert cuttree.discrete_mi(records)("a") == pytest.approx(1.5 * math.log(2))


def test_one_element_may_stand_for_a_set(tmp_path):
    assert cuttree.min_cut_between(PATH, "yz", ["1"]) == (1, {"x", "yz"})
    assert cuttree.min_cut_between(RING, 0, numpy.array([1, 2]))[0] == 4
    grid = cuttree.graph(networkx.grid_2d_graph(2, 2))
    assert cuttree.min_cut_between(grid, (0, 0), (1, 1), side="smallest") == (2, {(0, 0)})
    assert cuttree.graph(numpy.ones((2, 2)), elements={1: "b", 0: "a"}).elements == ["a", "b"]
    cuttree.build(RING).save(tmp_path / "tree.tsv")
    renamed = cuttree.load(tmp_path / "tree.tsv", {str(v): -v for v in range(4)})
    assert renamed.value(0, -3) == cuttree.build(RING).value(0, 3)


@pytest.mark.parametrize("error, phrase, call", [
    (TypeError, r"pass \['12'\] or \['1', '2'\]", lambda: cuttree.min_cut_between(PATH, "12", ["x"])),
    (TypeError, "terminals, pass", lambda: cuttree.build(PATH, terminals="12")),
    (TypeError, "marked, pass", lambda: cuttree.build(PATH).odd_cut("12")),
    (TypeError, "a side, pass", lambda: PATH("12")),
    (KeyError, "'1x2y'", lambda: PATH("1x2y")),
    (TypeError, "mask", lambda: cuttree.build(RING, terminals=numpy.array([True, False, False, True]))),
    (TypeError, "mask", lambda: RING([False, False, True, True])),
    (TypeError, "not a mapping", lambda: cuttree.min_cut_between(RING, {0: True, 1: False}, [2])),
    (TypeError, "incidence", lambda: cuttree.hypergraph(numpy.array([[1, 0, 1], [0, 1, 1]]))),
    (TypeError, "incidence", lambda: cuttree.hypergraph([[2, 0, 0, 3], [0, 4, 5, 0]])),
    (TypeError, "incidence", lambda: cuttree.hypergraph(numpy.eye(3) > 0)),
    (TypeError, "group and its weight", lambda: cuttree.hypergraph([(GROUPS[0], 5), (GROUPS[1], 7)])),
    (TypeError, "no weights of their own", lambda: cuttree.hypergraph([{"a": 2, "b": 3}])),
    (TypeError, "no order", lambda: cuttree.hypergraph(set(GROUPS), [5, 7])),
    (TypeError, "not a set", lambda: cuttree.hypergraph(GROUPS, {5, 7})),
    (TypeError, "not a str", lambda: cuttree.hypergraph(GROUPS, "57")),
    (TypeError, "no other weights", lambda: cuttree.hypergraph(Counter(GROUPS), [5, 7])),
    (ValueError, "a key for each group", lambda: cuttree.hypergraph(GROUPS, {0: 5})),
    (TypeError, "each size from 1 to 1", lambda: cuttree.sum_of([("ab", {frozenset("a"): 1})])),
    (TypeError, "not a set", lambda: cuttree.sum_of([("abcd", {0, 3, 4})])),
    (ValueError, "other members", lambda: cuttree.sum_of([("abcd", RING)])),
    (ValueError, "missing value", lambda: cuttree.graph([(0, math.nan, 1)])),
    (ValueError, "missing value", lambda: cuttree.hypergraph([[0, 1, numpy.nan]])),
    (ValueError, "missing value", lambda: cuttree.build(len, [1, math.nan])),
    (TypeError, "no order", lambda: cuttree.graph([{1, 2, 3}])),
    (ValueError, "edges or a matrix", lambda: cuttree.graph(list(numpy.ones((3, 3))))),
    (TypeError, "the graph itself", lambda: cuttree.graph(networkx.path_graph(3).edges)),
    (TypeError, "in their order", lambda: cuttree.graph(numpy.ones((2, 2)), elements={"a", "b"})),
    (TypeError, "in their order", lambda: cuttree.graph(numpy.ones((2, 2)), elements={"a": 1, "b": 0})),
    (TypeError, "not a set", lambda: cuttree.discrete_mi([{1, 2}, {2, 3}])),
    (TypeError, "not a str", lambda: cuttree.gaussian_mi(["12", "31", "56"])),
    (TypeError, "cuttree.read", lambda: cuttree.discrete_mi("table.csv")),
    (TypeError, "not a dict", lambda: cuttree.discrete_mi({"a": {0: 1}, "b": {0: 2}})),
    (TypeError, "not a dict", lambda: cuttree.build(len, 5, chain=lambda start, steps: dict(enumerate(steps)))),
    (TypeError, "not a dict", lambda: cuttree.build(lambda rows: dict(enumerate(rows)), 5, vectorized=True)),
    (TypeError, "True or False", lambda: cuttree.build(RING, checks="no")),
    (TypeError, "or a count", lambda: cuttree.build(len, True)),
    (TypeError, "no Tree", lambda: cuttree.verify(RING, "tree.json")),
    (ValueError, "seed must be", lambda: cuttree.build(RING, seed=1.5)),
])
def test_what_would_be_misread_is_refused(error, phrase, call):
    with pytest.raises(error, match=phrase):
        call()


def ring(side):
    return sum((v in side) != ((v + 1) % 12 in side) for v in range(12))


def table(folder, text, **flags):
    (folder / "table.csv").write_text(text)
    return cuttree.read(folder / "table.csv", **flags)


@pytest.mark.parametrize("phrase, call", [
    ('column "1" is a linear', lambda _: cuttree.build(cuttree.gaussian_mi(DATA[:, [0, 0, 1]]))),
    ("pass drop_incomplete=True", lambda folder: table(folder, "a,b\n1,2\n,3\n4,1\n5,5\n", function="gaussian-mi")),
    ("see columns", lambda folder: table(folder, "a,b\n1,2\n2,4\n4,8\n", function="gaussian-mi")),
    ("columns has no meaning", lambda folder: table(folder, "0 1\n", function="cut", columns=["a"])),
    ("with size the vertices", lambda folder: table(folder, "a b\n", size=2)),
    ("mirrored must be", lambda folder: table(folder, "0 1\n", mirrored="both")),
    ("unexpected keyword", lambda folder: table(folder, "0 1\n", wieght=2)),
    ("split must be", lambda _: cuttree.build(cuttree.hypergraph(GROUPS, split="some"))),
    ("see budget.*pass journal=PATH", lambda _: cuttree.build(ring, 12, budget=5)),
    ("make the call again", lambda folder: cuttree.build(ring, 12, budget=150, journal=folder / "journal")),
    ("pass tolerance=", lambda _: cuttree.build(lambda side: ring(side) + 0.01 * (0 in side), 12)),
    (r"pass cuttree.connectivity\(f, elements\)", lambda _: cuttree.build(len, 4)),
    ("pass tolerance=0", lambda _: cuttree.build(lambda side: 2**70 * ring(side), 12)),
    ("budget must be", lambda _: cuttree.build(RING, budget=0)),
    ("epsilon must be", lambda _: cuttree.build(RING, epsilon=-1)),
    ("side must be", lambda _: cuttree.min_cut_between(RING, 0, 1, side="small")),
    ("k takes a number", lambda _: cuttree.build(RING).classes(math.nan)),
    ("'x' is not a terminal", lambda _: cuttree.build(PATH, terminals=["1", "2"]).min_cut("1", "x")),
    ('between "1" and "2"', lambda _: cuttree.verify(cuttree.sum_of([(2, PATH)]), cuttree.build(PATH, below=99))),
    ("term 1 is not symmetric.*'b'", lambda _: cuttree.build(cuttree.sum_of([PATH, ("ab", len)]))),
    ("among them 'a', 'b'", lambda _: cuttree.learn(lambda side: len(side) * (14 - len(side)), "abcdefghijklmn")),
])
def test_errors_speak_python(tmp_path, phrase, call):
    with pytest.raises(cuttree.Error, match=phrase) as raised:
        call(tmp_path)
    assert not re.search("--[a-z]|memory:|the option [A-Z]", str(raised.value))


@pytest.mark.parametrize("phrase, call", [
    ("are rounded", lambda _: cuttree.build(cuttree.graph([(0, 1, 1e8), (1, 2, 0.123456789012345)]))),
    ("are rounded", lambda _: cuttree.build(cuttree.hypergraph(GROUPS, [1e8, 0.123456789012345]))),
    ("than limit allows", lambda _: cuttree.all_min_cuts(cuttree.graph(networkx.cycle_graph(5)), limit=2)),
    ("state that with tolerance$", lambda _: cuttree.build(lambda side: ring(side) + 1e-7 * (0 in side), 12)),
    ("see header$", lambda folder: table(folder, "1,2\n3,1\n4,8\n", function="gaussian-mi")),
    ("than limit allows", lambda folder: cuttree.all_min_cuts(table(folder, "0 1\n1 2\n"), limit=1)),
])
def test_warnings_reach_the_users_line(tmp_path, phrase, call):
    with pytest.warns(RuntimeWarning, match=phrase) as caught:
        call(tmp_path)
    assert {warning.filename for warning in caught} == {__file__}


def test_connectivity_counts_each_call_of_g():
    asked = []
    f = cuttree.connectivity(lambda side: asked.append(side) or min(len(side), 3), "abcdef")
    tree = cuttree.build(f)
    assert tree.stats["queries"] == len(asked) and tree.value("a", "b") == f("a") == 1
    rows = cuttree.connectivity(lambda matrix: numpy.minimum(matrix.sum(axis=1), 3), "abcdef")
    assert cuttree.build(rows, vectorized=True).edges == tree.edges
    assert cuttree.global_min_cut(f, method="queyranne").stats["sfm_calls"] == 0


def test_the_minimizer_and_the_checks_can_be_chosen():
    assert cuttree.build(RING, minimizer="wolfe").stats["queries"] > 0 == cuttree.build(RING).stats["queries"]
    assert "check" in cuttree.build(ring, 12).stats["by_phase"]
    assert "check" not in cuttree.build(ring, 12, checks=False).stats["by_phase"]


def test_a_tree_keeps_all_digits_of_a_graph(tmp_path):
    graph = cuttree.graph([(0, 1, 0.1234567890123456), (0, 2, 30.7), (1, 2, 0.0000000000000001), (1, 3, 50)])
    cuttree.build(graph).save(tmp_path / "tree.json")
    cuttree.verify(graph, cuttree.load(tmp_path / "tree.json"))
