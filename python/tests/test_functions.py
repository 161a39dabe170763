import contextlib
import io
import itertools
import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import numpy
import pytest

import cuttree

PEOPLE = ["ann", 1, "1", (2, "x"), 0.5, "a\tb"]
TEAMS = [set(PEOPLE[:3]), set(PEOPLE[1:4]), set(PEOPLE[3:]), set(PEOPLE[4:])]


def split(side):
    return sum(min(len(team & side), len(team - side)) for team in TEAMS)


def ring(side):
    return sum(1 + v % 3 for v in range(16) if (v in side) != ((v + 1) % 16 in side))


def least(s, t):
    sides = (frozenset(c) for k in range(7) for c in itertools.combinations(PEOPLE, k))
    return min(split(side) for side in sides if s in side and t not in side)


@pytest.mark.parametrize("method", ["sweep", "gkyy", "gusfield"])
def test_every_pair_has_its_value_and_side(method):
    asked = []
    tree = cuttree.build(lambda side: asked.append(side) or print("noise") or split(side), PEOPLE, method=method)
    assert tree.stats["queries"] == len(asked)
    for s, t in itertools.permutations(PEOPLE, 2):
        value, side = tree.min_cut(s, t)
        assert value == split(side) == least(s, t) and s in side and t not in side and type(value) is int
    assert tree.global_min_cut().value == 1
    assert set(tree.classes(2)) == {frozenset(p for p in PEOPLE if p == s or least(s, p) >= 2) for s in PEOPLE}
    assert set(tree.to_networkx()) == set(PEOPLE) and len(tree.edges) == 5


def test_single_cuts():
    value, side = cuttree.min_cut(split, PEOPLE, 0.5, 1)
    assert value == split(side) == least(0.5, 1) and 0.5 in side
    assert cuttree.global_min_cut(ring, 16).value == 2


@pytest.mark.parametrize("n", [0, 1])
def test_tiny_trees(n):
    assert cuttree.build(lambda side: 0, n).edges == []


def test_saving_and_loading(tmp_path):
    tree = cuttree.build(lambda side: split(side) / 3, PEOPLE)
    tree.save(tmp_path / "tree.json")
    again = cuttree.load(tmp_path / "tree.json")
    assert (again.elements, again.edges, again.error_bound) == (PEOPLE, tree.edges, tree.error_bound)
    assert again.min_cut(1, 0.5) == tree.min_cut(1, 0.5) and tree.error_bound > 0
    assert tree._repr_html_().startswith('<iframe srcdoc="&lt;!') and "ann" in tree._repr_html_()


@pytest.mark.parametrize("kind", [numpy.int8, numpy.uint64, numpy.float32, numpy.float64, numpy.array])
def test_numpy_scalars(kind):
    assert cuttree.build(lambda side: kind(ring(side)), 16).edges == cuttree.build(ring, 16).edges


def test_vectorized_gets_whole_rounds():
    rounds = []

    def rings(matrix):
        rounds.append(matrix.dtype)
        return (matrix != numpy.roll(matrix, -1, axis=1)) @ (1 + numpy.arange(16) % 3)

    tree = cuttree.build(rings, 16, vectorized=True)
    assert tree.edges == cuttree.build(ring, 16).edges and rounds == [bool] * tree.stats["rounds"]
    with pytest.raises(ValueError, match="one value for each"):
        cuttree.build(lambda matrix: [0], 16, vectorized=True)


def test_a_journal_outlives_a_budget_and_an_exception(tmp_path):
    journal, asked = tmp_path / "journal", []

    def counted(side):
        asked.append(side)
        return 1 // (len(asked) != 250) * ring(side)

    with pytest.raises(cuttree.BudgetError) as stopped:
        cuttree.build(counted, 16, budget=150, journal=journal)
    assert stopped.value.stats["queries"] == len(asked)
    with pytest.raises(ZeroDivisionError) as raised:
        cuttree.build(counted, 16, journal=journal)
    assert raised.traceback[-1].name == "counted"
    whole = cuttree.build(ring, 16)
    assert cuttree.build(counted, 16, journal=journal).edges == whole.edges
    assert len(asked) <= whole.stats["queries"] + 13


@pytest.mark.parametrize("call", [cuttree.build, cuttree.check])
@pytest.mark.parametrize("law, f", [
    ("symmetric", len), ("submodular", lambda side: abs(len(side) - 3)), ("finite", lambda side: float("inf")),
])
def test_a_broken_law_has_a_witness(call, law, f):
    with pytest.raises(cuttree.LawError) as raised:
        call(f, PEOPLE)
    error = raised.value
    assert error.law == law and error.sets and error.values == [f(side) for side in error.sets]
    assert all(side <= set(PEOPLE) for side in error.sets)


def test_bad_arguments():
    for error, phrase, call in [
        (ValueError, "twice", lambda: cuttree.build(ring, "aba")),
        (TypeError, "'budgett'", lambda: cuttree.build(ring, 3, budgett=1)),
        (TypeError, "not None", lambda: cuttree.build(lambda side: None, 3)),
        (cuttree.Error, "choose from", lambda: cuttree.build(ring, 3, method="best")),
        (KeyError, "7", lambda: cuttree.min_cut(ring, 3, 0, 7)),
    ]:
        with pytest.raises(error, match=phrase):
            call()


def test_progress(capsys):
    cuttree.build(lambda side: time.sleep(0.06) or 0, 3, progress=True)
    assert " queries in " in capsys.readouterr().err


def test_an_interrupt_leaves_no_process(tmp_path):
    program = "import cuttree, time; cuttree.build(lambda side: print(flush=True) or time.sleep(60), 3)"
    mark = f"MARK={tmp_path}".encode()

    def marked():
        found = []
        for path in Path("/proc").glob("[0-9]*/environ"):
            with contextlib.suppress(OSError):
                found += [path] if mark in path.read_bytes() else []
        return found

    for sent in signal.SIGINT, signal.SIGKILL:
        with subprocess.Popen([sys.executable, "-c", program], env={**os.environ, "MARK": str(tmp_path)},
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
            child.stdout.readline()
            assert len(marked()) == 2  # Python and the engine
            child.send_signal(sent)
        deadline = time.monotonic() + 10
        while marked() and time.monotonic() < deadline:
            time.sleep(0.05)
        assert marked() == []


class Heavy:
    def __init__(self):
        self.ballast = bytes(1 << 20)

    def __call__(self, side):
        return ring(side)


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_executors_change_nothing_and_seldom_get_the_function(pool):
    parcels = []

    class Watched(pool):
        def submit(self, task, *arguments):
            parcels.append(isinstance(arguments[1], bytes))
            return super().submit(task, *arguments)

    with Watched(2) as executor:
        tree, alone = cuttree.build(Heavy(), 16, executor=executor, chunks=4), cuttree.build(ring, 16)
        assert (tree.edges, tree.stats["queries"]) == (alone.edges, alone.stats["queries"])
        assert 5 * sum(parcels) < len(parcels)
        with pytest.raises(TypeError, match="abs"):
            cuttree.build(abs, 3, executor=executor)


class Token:
    pass


TOKENS = [Token() for _ in range(16)]


def ring_of_tokens(side):
    return ring({i for i, token in enumerate(TOKENS) if token in side})


@pytest.mark.parametrize("elements", [TOKENS, [*range(15), TOKENS[15]]])
def test_elements_that_the_workers_do_not_know_are_refused(elements):
    with ProcessPoolExecutor(2) as executor, pytest.raises(ValueError, match="__eq__"):
        cuttree.build(ring_of_tokens, elements, executor=executor)


class RingOf(list):
    def __call__(self, side):
        return ring({i for i, token in enumerate(self) if token in side})


def test_elements_may_travel_with_their_function():
    with ProcessPoolExecutor(2) as executor:
        tree = cuttree.build(RingOf(TOKENS), TOKENS, executor=executor)
    assert tree.edges == cuttree.build(ring_of_tokens, TOKENS).edges


def test_dask_survives_a_killed_worker(tmp_path):
    from distributed import Client
    killed, ballast = tmp_path / "killed", bytes(1 << 16)

    def fatal(side):
        if side == {5} and ballast and not killed.exists():
            killed.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return sum(1 + v % 3 for v in range(16) if (v in side) != ((v + 1) % 16 in side))

    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        tree = cuttree.build(fatal, 16, executor=client.get_executor(), chunks=4)
    assert killed.exists() and tree.edges == cuttree.build(ring, 16).edges


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_examples_print_what_the_manual_says(page):
    blocks = re.findall(r"(?s)```python\n(.*?)```", (Path(__file__).parents[2] / page).read_text())
    examples = [block for block in blocks if "# Output: " in block]
    assert examples
    for example in examples:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(example, {})
        assert printed.getvalue() == example.partition("# Output: ")[2]


KILLED_WITH_A_POOL = """
import multiprocessing, os, signal, sys
from concurrent.futures import ProcessPoolExecutor
import cuttree

def f(side):
    if len(side) == 1:
        os.kill(os.getppid(), signal.SIGKILL) if os.getppid() == parent else None
    return min(len(side), 12 - len(side))

parent = os.getpid()
with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("fork")) as pool:
    cuttree.build(f, 12, executor=pool, journal=sys.argv[1])
"""


def test_orphaned_workers_do_not_keep_the_journal_locked(tmp_path):
    journal = tmp_path / "journal"
    program = subprocess.Popen([sys.executable, "-c", KILLED_WITH_A_POOL, journal], start_new_session=True)
    try:
        assert program.wait(30) == -signal.SIGKILL
        deadline = time.monotonic() + 10
        while True:
            try:
                tree = cuttree.build(lambda side: min(len(side), 12 - len(side)), 12, journal=journal)
                break
            except cuttree.Error as error:
                assert "another run" in str(error) and time.monotonic() < deadline
        assert tree.global_min_cut().value == 1
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(program.pid, signal.SIGKILL)


def test_each_edge_and_pair_has_its_own_error_bound(tmp_path):
    weights = {(0, 1): 1.1e12, (1, 2): 0.0013}
    tree = cuttree.build(lambda side: sum(w for (u, v), w in weights.items() if (u in side) != (v in side)), 3)
    tree.save(tmp_path / "tree.json")
    heavy, light = tree.edge_error_bounds
    assert 0 < light < 1e-15 and 1e-5 < heavy == tree.error_bound
    assert cuttree.load(tmp_path / "tree.json").edge_error_bounds == [heavy, light]
    assert tree.pair_error_bound(0, 2) < 1e-15 and tree.pair_error_bound(0, 1) == heavy


def test_an_epsilon_is_kept(tmp_path):
    def path(s):
        return sum(100 + i for i in range(19) if (i in s) != (i + 1 in s))

    tree = cuttree.build(path, 20, method="ordered", epsilon=0.5)
    assert tree.epsilon == tree.stats["epsilon"] == 0.5
    for i in range(19):
        value, side = tree.min_cut(i, i + 1)
        assert 100 + i <= value == path(side) <= 1.5 * (100 + i)
    tree.save(tmp_path / "tree.json")
    assert cuttree.load(tmp_path / "tree.json").epsilon == 0.5
    assert 100 <= cuttree.global_min_cut(path, 20, epsilon=0.5)[0] <= 150
    assert cuttree.build(path, 20).epsilon == 0


@pytest.mark.parametrize("mark, phrase", [('"below":5', "below a value"), ('"unfinished":true', "unfinished")])
def test_a_tree_of_bounds_is_loaded_with_a_warning(tmp_path, mark, phrase):
    (tmp_path / "tree.json").write_text(
        '{"format":"cuttree","version":2,' + mark + ',"labels":["a","b"],"edges":[{"u":0,"v":1,"weight":5}]}')
    with pytest.warns(RuntimeWarning, match=phrase):
        tree = cuttree.load(tmp_path / "tree.json")
    assert tree.below == 5 or tree.unfinished
