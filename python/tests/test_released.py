"""What a release offered. Lines are added here, and never taken out."""
import inspect
import operator
import pickle
from pathlib import Path

import pytest

import cuttree

SIGNATURES = {
    "build": "f, elements, *, method='sweep', **options",
    "min_cut": "f, elements, s, t, **options",
    "global_min_cut": "f, elements, **options",
    "check": "f, elements, *, samples=2000, **options",
    "gomory_hu_tree": "G, capacity='capacity', flow_func=None",
    "load": "path, elements=None",
    "Tree.min_cut": "self, s, t",
    "Tree.global_min_cut": "self",
    "Tree.classes": "self, k",
    "Tree.to_networkx": "self",
    "Tree.save": "self, path",
    "Tree._repr_html_": "self",
}

LATER_SIGNATURES = {
    "all_min_cuts": "f, elements=..., s=..., t=..., *, limit=None, **options",
    "build": "f, elements=..., *, method='sweep', epsilon=0, terminals=None, below=None, **options",
    "check": "f, elements=..., *, samples=2000, **options",
    "compare": "f, elements=..., *, methods=('sweep', 'gkyy', 'gusfield'), minimizer='auto', epsilon=0, **options",
    "cut_rank": "x, *, elements=None",
    "discrete_mi": "data",
    "gaussian_mi": "data=None, *, covariance=None",
    "global_min_cut": "f, elements=..., *, epsilon=0, **options",
    "gomory_hu_tree": "G, capacity='capacity', flow_func=None, *, backend=None",
    "graph": "x, *, weight='weight', elements=None",
    "hypergraph": "groups, weights=None, *, split='all', elements=None",
    "min_cut": "f, elements=..., s=..., t=..., *, epsilon=0, **options",
    "min_cut_between": "f, elements=..., sources=..., sinks=..., *, side=None, **options",
    "minimize": "f, elements, **options",
    "read": "path, **flags",
    "sum_of": "terms, *, elements=None",
    "verify": "f, tree, **options",
    "Tree.sides": "self",
    "Tree.value": "self, s, t",
    "Tree.matrix": "self",
    "Tree.linkage": "self",
    "Tree.odd_cut": "self, marked",
    "Tree.partition": "self, parts",
    "Tree.pair_error_bound": "self, s, t",
}


@pytest.mark.parametrize("name, signature", [*SIGNATURES.items(), *LATER_SIGNATURES.items()])
def test_released_calls_still_bind(name, signature):
    released = inspect.signature(eval(f"lambda {signature}: 0")).parameters
    present = inspect.signature(operator.attrgetter(name)(cuttree)).parameters
    for place, (key, old) in enumerate(released.items()):
        assert present[key].kind == old.kind
        if old.default is ...:  # any stand-in for an absent argument
            assert present[key].default is not old.empty
        else:
            assert old.default in (present[key].default, old.empty)
        assert old.kind != old.POSITIONAL_OR_KEYWORD or list(present).index(key) == place
    assert all(present[key].default is not inspect.Parameter.empty for key in present.keys() - released.keys())


def test_released_names_remain():
    assert {"BudgetError", "Cut", "Error", "LawError", "Options", "Tree"} <= set(cuttree.__all__)
    assert {name for name in SIGNATURES if "." not in name} <= set(cuttree.__all__)
    options = {"executor", "chunks", "vectorized", "seed", "tolerance", "budget", "journal", "progress"}
    assert options <= cuttree.Options.__annotations__.keys()
    assert issubclass(cuttree.LawError, cuttree.Error) and issubclass(cuttree.BudgetError, cuttree.Error)
    assert all(hasattr(cuttree.LawError, name) for name in ("law", "sets", "values", "stats"))

    tree = cuttree.build(lambda s: len(s) % 2, "ab")
    assert (tree.elements, tree.edges, tree.error_bound) == (["a", "b"], [("a", "b", 1)], 0)
    assert tree.stats["queries"] > 0
    cut = tree.min_cut("a", "b")
    assert (cut.value, cut.side) == tuple(cut) == (1, {"a"})


def test_later_names_remain():
    assert {"Function", *(name for name in LATER_SIGNATURES if "." not in name)} <= set(cuttree.__all__)
    assert {"chain", "workers"} <= cuttree.Options.__annotations__.keys()

    graph = cuttree.graph([("a", "b", 2)])
    assert graph.elements == ["a", "b"]
    tree = cuttree.build(graph)
    assert (tree.epsilon, tree.below, tree.unfinished) == (0, None, False)
    assert (tree.proved, tree.edge_error_bounds) == ([True], [0])
    assert cuttree.min_cut(graph, "a", "b").stats["sfm_calls"] == 1

    total = cuttree.sum_of([("abcd", lambda s: len(s) % 4 > 0)])
    assert cuttree.build(total).stats["term_evaluations"] > 0
    with pytest.raises(cuttree.BudgetError) as spent:
        cuttree.build(lambda s: len(s) * (8 - len(s)), 8, budget=55)
    assert spent.value.tree.unfinished and spent.value.stats["queries"] <= 55


def test_a_tree_and_a_cut_of_a_release_unpickle():
    tree, cut = pickle.loads((Path(__file__).parent / "data" / "9a9d781.pickle").read_bytes())
    assert tree.min_cut(4, "b") == (0.9, {4}) and tree.classes(1) == [{"a"}, {"b", (1, 2)}, {4}]
    assert 0 < tree.error_bound == max(tree.edge_error_bounds) and tree.stats["queries"] > 0
    assert cut == (2, {0}) and cut.stats["sfm_calls"] == 1


def test_flags_may_be_spelled_as_text(tmp_path):
    (tmp_path / "g.txt").write_text("p;q;cost\n0;1;2,5\n")
    f = cuttree.read(tmp_path / "g.txt", header="true", ends="p,q", weight=3, separator="semicolon", decimal="Comma",
                     size="3", exact_labels=True)
    tree = cuttree.build(f, method="GKYY", seed="7", epsilon="0", budget=1e6, workers="2")
    assert tree.value("0", "1") == 2.5 and tree.classes("2.5") == [{"0", "1"}, {"2"}]
    assert len(cuttree.compare(f, methods="sweep,gusfield")) == 2
