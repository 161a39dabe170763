"""Graphs whose weights come from floating-point work, such as a linear program."""
import pytest

import cuttree


def ring(weights):
    return cuttree.graph([(v, (v + 1) % len(weights), w) for v, w in enumerate(weights)])


def test_a_rounded_graph_states_its_bound(tmp_path):
    with pytest.warns(RuntimeWarning, match="rounded"):
        tree = cuttree.build(cuttree.graph([(0, 1, 1e8), (1, 2, 0.123456789012345)]))
    assert 0 < abs(tree.value(1, 2) - 0.123456789012345) <= tree.error_bound < 1e-10
    assert tree.pair_error_bound(1, 2) == tree.error_bound
    tree.save(tmp_path / "tree.json")
    assert cuttree.load(tmp_path / "tree.json").error_bound == tree.error_bound
    assert cuttree.build(ring([0.1, 0.2, 0.3])).error_bound == 0


def test_a_tolerance_makes_cuts_of_a_graph_tie():
    f = ring([1] * 10 + [0.9999999999999998, 1.0000000000000002])
    assert len(list(cuttree.all_min_cuts(f))) == 10
    assert len(list(cuttree.all_min_cuts(f, tolerance=1e-9))) == 66


def test_noise_below_zero_is_zero_within_a_tolerance(tmp_path):
    path = tmp_path / "noisy.txt"
    path.write_text("a b 1\nb c -1e-17\n")
    with pytest.raises(cuttree.Error, match="tolerance"):
        cuttree.read(path)
    assert cuttree.build(cuttree.read(path, tolerance=1e-9)).value("a", "c") == 0
    for f in ring([1, -1e-17, -1e-17]), cuttree.hypergraph([[0, 1], [0, 1, 2]], [1, -1e-17]):
        with pytest.raises(ValueError, match="negative.*tolerance"):
            cuttree.build(f)
        assert cuttree.build(f, tolerance=1e-9).value(0, 2) == 0
