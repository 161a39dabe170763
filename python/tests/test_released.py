"""What a release offered. Lines are added here, and never taken out."""
import inspect
import operator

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


@pytest.mark.parametrize("name", SIGNATURES)
def test_released_calls_still_bind(name):
    released = inspect.signature(eval(f"lambda {SIGNATURES[name]}: 0")).parameters
    present = inspect.signature(operator.attrgetter(name)(cuttree)).parameters
    for place, (key, old) in enumerate(released.items()):
        assert present[key].kind == old.kind and old.default in (present[key].default, old.empty)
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
