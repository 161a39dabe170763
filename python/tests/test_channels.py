import numpy
import pytest

import cuttree


def channels(rows, columns, seed=0):
    random = numpy.random.default_rng(seed)
    return random.normal(size=(rows, 2)) @ random.normal(size=(2, columns)) + random.normal(size=(rows, columns))


def information(correlations, side):
    rest = [i for i in range(len(correlations)) if i not in side]
    inside, outside, whole = (numpy.linalg.slogdet(correlations[numpy.ix_(part, part)])[1]
                              for part in (side, rest, side + rest))
    return (inside + outside - whole) / 2


def shrunk(data, share):
    return (1 - share) * numpy.corrcoef(data.T) + share * numpy.eye(data.shape[1])


@pytest.mark.parametrize("rows, columns", [(200, 5), (30, 30), (8, 40), (3, 4), (5000, 12)])
def test_auto_is_the_shrinkage_of_scikit_learn(rows, columns):
    covariance = pytest.importorskip("sklearn.covariance")
    data = channels(rows, columns) * numpy.logspace(-6, 6, columns) + 100
    want = covariance.ledoit_wolf_shrinkage((data - data.mean(0)) / data.std(0))
    tree = cuttree.build(cuttree.gaussian_mi(data, shrinkage="auto"))
    assert tree.stats["shrinkage"] == pytest.approx(want, rel=1e-6)


@pytest.mark.parametrize("rows", [6, 100])
def test_channels_against_their_mean_need_shrinkage(rows):
    data = channels(rows, 9)
    data -= data.mean(axis=1, keepdims=True)
    with pytest.raises(ValueError if rows < 9 else cuttree.Error, match='shrinkage="auto"'):
        cuttree.build(cuttree.gaussian_mi(data))
    f = cuttree.gaussian_mi(data, shrinkage=0.05)
    assert f([1, 4, 5]) == pytest.approx(information(shrunk(data, 0.05), [1, 4, 5]))
    assert cuttree.min_cut(f, 0, 1).stats["shrinkage"] == 0.05


def test_a_smooth_kernel_needs_shrinkage():
    points = numpy.linspace(0, 1, 40)
    kernel = numpy.exp(-(points[:, None] - points) ** 2)
    with pytest.raises(cuttree.Error, match=r"shrinkage=0\.01"):
        cuttree.build(cuttree.gaussian_mi(covariance=kernel))
    f = cuttree.gaussian_mi(covariance=kernel, shrinkage=1e-3)
    cuttree.verify(f, cuttree.build(f))


@pytest.mark.parametrize("share, error", [(True, TypeError), ([0.1], TypeError), (2, ValueError), ("lw", ValueError),
                                          (float("nan"), ValueError)])
def test_a_bad_shrinkage_is_named(share, error):
    with pytest.raises(error, match="shrinkage must be"):
        cuttree.gaussian_mi(channels(9, 3), shrinkage=share)


def test_groups_of_columns_are_elements(tmp_path):
    data, names = channels(50, 5), ["x now", "y now", "x,past", "y past", "z"]
    columns, listed = dict(zip(names, data.T)), {"y": ["y past", "y now"], "x": ["x now", "x,past"]}
    path = tmp_path / "channels.csv"
    numpy.savetxt(path, data, delimiter=",", header=",".join(f'"{name}"' for name in names), comments="")
    for f in [cuttree.gaussian_mi(columns, groups=listed), cuttree.gaussian_mi(columns, groups=lambda name: name[0]),
              cuttree.read(path, group=listed), cuttree.read(path, group_by="^.")]:
        assert f.elements == ["x", "y", "z"]
        assert f(["x"]) == pytest.approx(information(shrunk(data, 0), [0, 2]))
        assert len(cuttree.build(f).edges) == 2
    assert cuttree.discrete_mi(["aab", "abb", "bab"], groups={"ends": [0, 2]}).elements == ["ends", 1]


@pytest.mark.parametrize("groups, error, phrase", [
    ([[0, 1]], TypeError, "dictionary"),
    ({0: "left", 1: "left"}, TypeError, "list of columns"),
    ({"a": [0, 1], "b": [1]}, ValueError, "two groups"),
    ({"a": []}, ValueError, "no columns"),
    ({0: [1, 2]}, ValueError, "names both"),
    ({"a": [7]}, KeyError, "7"),
    ({0: "a"}.get, ValueError, "None"),
])
def test_bad_groups_are_named(groups, error, phrase):
    with pytest.raises(error, match=phrase):
        cuttree.gaussian_mi(channels(9, 3), groups=groups)
