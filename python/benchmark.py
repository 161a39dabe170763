"""Times cuttree beside networkx and igraph (`graphs`, `groups FILE`), or on a local Dask cluster (`dask`).

`calls` times small calls and watches the engine's memory, and `chain` times a determinant with `chain=` and without.
`balanced FILE…` puts the balanced cuts of graphs in METIS format beside those of scikit-learn and gpmetis.
`cholesky` times a chain of Gaussian mutual information in Go, and the same by NumPy. Run it in the checkout.
"""
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from typing import TypeVar

import cuttree
from cuttree import _engine

T = TypeVar("T")


def timed(work: Callable[[], T]) -> tuple[T, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def least_time(work: Callable[[], float]) -> tuple[float, float]:
    """Repeats quick work for a second."""
    runs, start = [timed(work)], time.perf_counter()
    while time.perf_counter() - start + runs[0][1] < 1:
        runs.append(timed(work))
    return runs[0][0], min(seconds for _, seconds in runs)


def graphs() -> None:
    """Each starts from the same networkx graph, so conversion is included."""
    import igraph
    import networkx
    for size in 50, 200, 2000:
        graph, draw = networkx.gnm_random_graph(size, 3 * size, seed=1), random.Random(1)
        networkx.set_edge_attributes(graph, {edge: draw.randint(1, 100) for edge in graph.edges}, "capacity")
        ours, seconds = least_time(lambda: float(cuttree.gomory_hu_tree(graph).size("weight")))
        print(f"{size} vertices: cuttree takes {1000 * seconds:.2f} ms")
        others: dict[str, Callable[[], float]] = {
            "igraph": lambda: float(sum(igraph.Graph.from_networkx(graph).gomory_hu_tree("capacity").es["flow"])),
            "networkx": lambda: float(networkx.gomory_hu_tree(graph).size("weight")),
        }
        for name, work in others.items():
            total, theirs = least_time(work)
            print(f"  {name}: {theirs / seconds:.2f} times as long; same total weight: {total == ours}")


def calls() -> None:
    """Needs Linux, for the engine's memory."""
    ring = cuttree.graph([(v, (v + 1) % 8, 1 + v) for v in range(8)])
    tree = cuttree.build(ring)
    star = cuttree.build(cuttree.graph([(0, v, v) for v in range(1, 50_000)]))
    works: dict[str, Callable[[], object]] = {
        "build of a graph of 8": lambda: cuttree.build(ring),
        "build of a Python function of 4": lambda: cuttree.build(lambda side: len(side) * (4 - len(side)), 4),
        "classes of a tree of 8": lambda: tree.classes(5),
        "a ready-made function's value": lambda: ring({1, 2}),
        "min_cut of a leaf, in a tree of 50,000": lambda: star.min_cut(7, 0),
    }
    for name, work in works.items():
        megabytes = []
        for _ in range(5):
            _, seconds = timed(lambda: [None for _ in range(20_000) if work() is None])
            with open(f"/proc/{_engine._idle[-1].process.pid}/statm", encoding="ascii") as pages:
                megabytes.append(int(pages.read().split()[1]) * os.sysconf("SC_PAGE_SIZE") >> 20)
        print(f"{name}: {50 * seconds:.0f} µs; MB after each 20,000 calls: {megabytes}")


def chain() -> None:
    import numpy
    size = 200
    noise = numpy.random.default_rng(0).normal(size=(10 * size, size))
    covariance = numpy.cov((noise + noise[:, [v % 4 for v in range(size)]]).T)

    def entropy(side: frozenset[int]) -> float:
        return float(numpy.linalg.slogdet(covariance[numpy.ix_(list(side), list(side))])[1] / 2)

    def entropies(start: frozenset[int], steps: list[frozenset[int]]) -> list[float]:
        order = [*start, *(v for step in steps for v in step)]
        logs = numpy.log(numpy.linalg.cholesky(covariance[numpy.ix_(order, order)]).diagonal()).cumsum()
        return list(logs[len(start) - 1 + numpy.cumsum([len(step) for step in steps])])

    information = cuttree.connectivity(entropy, size)
    _, plain = timed(lambda: cuttree.build(information, tolerance=1e-12))
    _, chained = timed(lambda: cuttree.build(information, tolerance=1e-12, chain=entropies))
    print(f"{plain:.2f} s, and with chain {chained:.2f} s: {plain / chained:.1f} times as fast")


def groups() -> None:
    """Takes a weighted hMETIS file. igraph runs Gusfield's algorithm on the network of the penalty min(k, r-k, 3)."""
    import igraph
    with open(sys.argv[2], encoding="ascii") as file:
        header, *rows = ([int(word) for word in line.split()] for line in file)
    n, arcs, capacities = header[1], list[tuple[int, int]](), list[int]()
    for i, (weight, *members) in enumerate(rows):
        entry, leave = n + 2 * i, n + 2 * i + 1
        arcs += [(entry, leave), *((v - 1, entry) for v in members), *((leave, v - 1) for v in members)]
        capacities += [3 * weight] + [weight] * (2 * len(members))
    network = igraph.Graph(n + 2 * len(rows), arcs, directed=True)

    def gusfield() -> float:
        parent, total = [0] * n, 0.0
        for s in range(1, n):
            cut = network.st_mincut(s, parent[s], capacities)
            total += cut.value
            for v in cut.partition[0]:
                if s < v < n and parent[v] == parent[s]:
                    parent[v] = s
        return total

    tree, seconds = timed(lambda: cuttree.build(cuttree.read(sys.argv[2], split="cap:3")))
    total, theirs = timed(gusfield)
    same = total == sum(weight for _, _, weight in tree.edges)
    print(f"cuttree: {seconds:.3f} s; igraph: {theirs:.1f} s, {theirs / seconds:.0f} times as long; same total: {same}")


def cholesky() -> None:
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    import numpy.typing
    size, draw = 1000, numpy.random.default_rng(1)
    points = draw.random((size, 2))
    kernel = numpy.exp(-numpy.linalg.norm(points[:, None] - points, axis=2) / 0.2) + 0.05 * numpy.eye(size)
    matrices = kernel, numpy.linalg.inv(kernel)

    def parts() -> list[numpy.typing.NDArray[numpy.float64]]:
        halves = numpy.split(draw.permutation(size), 2)
        return [matrix[numpy.ix_(half, half)] for half in halves for matrix in matrices]

    def factor(parts: list[numpy.typing.NDArray[numpy.float64]]) -> float:
        return sum(float(numpy.log(numpy.linalg.cholesky(part).diagonal()).sum()) for part in parts)

    ready = parts()
    whole, alone = least_time(lambda: factor(parts()))[1], least_time(lambda: factor(ready))[1]
    go = "go test ./submodular/mutualinfo -run ^$ -bench Chain -cpu 1".split()
    ours = float(subprocess.check_output(go, text=True).partition("BenchmarkChain")[2].split()[1]) / 1e9
    print(f"cuttree: {1000 * ours:.1f} ms; NumPy takes {whole / ours:.1f} times as long, "
          f"and its cholesky alone {alone / ours:.1f} times")


def balanced() -> None:
    """Each time is that of a whole run on the file, but scikit-learn's leaves out reading. It takes no weights."""
    import scipy.sparse
    from sklearn.cluster import spectral_clustering

    def by_metis(path: str) -> list[bool]:
        with tempfile.TemporaryDirectory() as directory:
            copy = shutil.copy(path, directory)
            subprocess.run(["gpmetis", copy, "2"], check=True, capture_output=True)
            with open(copy + ".part.2") as parts:
                return [line.strip() == "1" for line in parts]

    def by_cuttree(path: str) -> list[bool]:
        f = cuttree.read(path)
        side = cuttree.balanced_cut(f).side
        return [str(v + 1) in side for v in range(len(f.elements))]

    for path in sys.argv[2:]:
        with open(path) as file:
            head, *rows = [line.split() for line in file if not line.startswith("%")]
        size = int(head[0])
        arcs = [(u, int(v) - 1) for u, row in enumerate(rows[:size]) for v in row]
        matrix = scipy.sparse.csr_matrix(([1.0] * len(arcs), tuple(zip(*arcs))), shape=(size, size))
        tools: dict[str, Callable[[], list[bool]]] = {
            "cuttree": lambda: by_cuttree(path),
            "scikit-learn": lambda: list(spectral_clustering(matrix, n_clusters=2, random_state=0) == 1),
            "METIS": lambda: by_metis(path),
        }
        for name, tool in tools.items():
            inside, seconds = timed(tool)
            cut, smaller = sum(inside[u] and not inside[v] for u, v in arcs), min(sum(inside), size - sum(inside))
            print(f"{os.path.basename(path)}, {name}: {cut}/{smaller} = {cut / smaller:.5f} in {seconds:.2f} s")


def dask() -> None:
    """One worker would take at least the sum of the sleeps."""
    from distributed import Client
    size, sleep = 32, 0.1

    def slow(side: frozenset[int]) -> int:
        time.sleep(sleep)
        return sum(1 + (v * v + d) % 7 for v in range(size) for d in (1, 9) if (v in side) != ((v + d) % size in side))

    with Client(n_workers=4, threads_per_worker=4, dashboard_address=None) as client:
        tree, seconds = timed(lambda: cuttree.build(slow, size, executor=client.get_executor()))
    queries = int(str(tree.stats["queries"]))
    print(f"{queries} queries in {seconds:.1f} s: {queries * sleep / seconds:.1f} times as fast as one worker")


if __name__ == "__main__":
    {job.__name__: job for job in (graphs, calls, chain, cholesky, balanced, groups, dask)}[sys.argv[1]]()
