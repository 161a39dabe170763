import random
import sys
import warnings
from decimal import Decimal
from fractions import Fraction

import networkx
import numpy
import pytest

import cuttree


@pytest.mark.parametrize("seed", range(24))
def test_sides_and_weights_agree_with_networkx(seed):
    draw = random.Random(seed)
    graph = networkx.gnp_random_graph(draw.randint(1, 14), draw.random(), seed=seed)
    graph.add_edge(0, 0)
    graph = networkx.relabel_nodes(graph, {0: ("a", 1), 1: "2", 3: frozenset()})
    capacity = [lambda: draw.randint(-1, 5), lambda: numpy.int32(draw.randint(1, 2**20)), draw.random][seed % 3]
    networkx.set_edge_attributes(graph, {edge: capacity() for edge in graph.edges}, "c")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        tree = cuttree.gomory_hu_tree(graph, "c", flow_func=print)
    theirs = networkx.gomory_hu_tree(graph, "c")
    assert list(tree) == list(graph) and networkx.is_tree(tree)
    assert tree.size("weight") == pytest.approx(theirs.size("weight"), rel=1e-12)
    for u, v, weight in tree.edges(data="weight"):
        side = networkx.node_connected_component(networkx.restricted_view(tree, [], [(u, v)]), u)
        cost = sum(max(c, 0) for _, _, c in networkx.edge_boundary(graph, side, data="c"))
        assert weight == pytest.approx(cost, rel=1e-12) and (seed % 3 == 2 or type(weight) is int)


@pytest.mark.parametrize("graph, error", [
    (networkx.DiGraph([(0, 1)]), networkx.NetworkXNotImplemented),
    (networkx.Graph(), networkx.NetworkXError),
    (networkx.MultiGraph([(0, 1)]), networkx.NetworkXError),
    (networkx.path_graph(3), networkx.NetworkXUnbounded),
])
def test_refusals_are_those_of_networkx(graph, error):
    for function in networkx.gomory_hu_tree, cuttree.gomory_hu_tree:
        with pytest.raises(error):
            function(graph)


def test_large_integers_stay_exact():
    graph = networkx.Graph([(0, 1, {"capacity": 2**60 + 1})])
    assert cuttree.gomory_hu_tree(graph)[0][1]["weight"] == 2**60 + 1


@pytest.mark.parametrize("capacities", [
    [Fraction(1, 3), Fraction(2, 7), 2], [Decimal("0.1"), Decimal("2.25"), 3], [1, 5, 10**30],
    [2, 3, sys.maxsize], [4, sys.maxsize, 10**30], [10**30, 3 * 10**30], [Fraction(1, 3), 10**30], [0.1, 0.7, 1e30],
])
@pytest.mark.parametrize("seed", range(10))
def test_other_kinds_of_capacity_are_exact(capacities, seed):
    graph, draw = networkx.gnm_random_graph(9, 14, seed=seed), random.Random(seed)
    for i, edge in enumerate(graph.edges):
        graph.edges[edge]["capacity"] = capacities[i] if i < len(capacities) else draw.choice(capacities)
    tree, kind = cuttree.gomory_hu_tree(graph, backend="networkx"), type(capacities[0])
    exact = networkx.Graph([(u, v, {"capacity": Fraction(str(c))}) for u, v, c in graph.edges(data="capacity")])
    exact.add_nodes_from(graph)
    for u, v, weight in tree.edges(data="weight"):
        side = networkx.node_connected_component(networkx.restricted_view(tree, [], [(u, v)]), u)
        least = networkx.minimum_cut_value(exact, u, v)
        assert networkx.cut_size(exact, side, weight="capacity") == least
        assert type(weight) is kind and weight == (float(least) if kind is float else least)


def test_a_function_gives_capacities_and_none_hides_an_edge():
    graph = networkx.cycle_graph(4)
    tree = cuttree.gomory_hu_tree(graph, lambda u, v, data: None if u + v == 5 else u + v)
    assert sorted(weight for _, _, weight in tree.edges(data="weight")) == [1, 3, 3]
    networkx.set_edge_attributes(graph, {(0, 1): 1, (1, 2): 3, (0, 3): 3, (2, 3): None}, "capacity")
    assert networkx.utils.graphs_equal(cuttree.gomory_hu_tree(graph), tree)
    with pytest.raises(networkx.NetworkXUnbounded):
        cuttree.gomory_hu_tree(graph, None)
