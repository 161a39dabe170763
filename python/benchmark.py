"""Times cuttree beside networkx and igraph (`graphs`, `groups FILE`), or on a local Dask cluster (`dask`)."""
import random
import sys
import time
from collections.abc import Callable
from typing import TypeVar

import cuttree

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
    {"graphs": graphs, "groups": groups, "dask": dask}[sys.argv[1]]()
