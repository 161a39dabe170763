import ast
import graphlib
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import cuttree
from cuttree import _engine


def value(k):
    return cuttree.build(cuttree.graph([(0, 1, k), (1, 2, k + 1)])).min_cut(0, 2).value


def resident():
    _engine.stop_idle()
    assert value(1) == 1
    return _engine._idle[0].process


def is_running(pid):
    try:
        with open(f"/proc/{pid}/stat") as status:
            return status.read().split()[2] != "Z"
    except OSError:
        return False


def test_one_engine_serves_many_calls_and_outlives_errors():
    process = resident()
    with pytest.raises(cuttree.Error):
        cuttree.build(cuttree.graph([(0, 1)]), method="best")
    assert value(2) == 2 and [engine.process for engine in _engine._idle] == [process]


@pytest.mark.parametrize("wait", [False, True])
def test_its_death_is_survived(wait):
    process = resident()
    process.kill()
    time.sleep(0.1 * wait)
    assert value(3) == 3


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(value, range(1, 200))) == list(range(1, 200))
    assert len(_engine._idle) <= 8


def test_a_forked_child_has_its_own_engine():
    process = resident()
    if (child := os.fork()) == 0:
        try:
            is_right = all(value(k) == k for k in range(100, 130))
            _engine.stop_idle()
            os._exit(0 if is_right else 1)
        finally:
            os._exit(2)
    assert all(value(k) == k for k in range(1, 30))
    assert os.waitpid(child, 0)[1] == 0 and process.poll() is None


def test_an_interrupt_ends_the_work():
    slow = cuttree.graph([(v, (v + d) % 3000, 1 + v) for v in range(3000) for d in (1, 7)])
    process, before = resident(), signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.pthread_kill, [threading.main_thread().ident, signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        cuttree.compare(slow, methods=["gusfield"], minimizer="wolfe")
    signal.signal(signal.SIGINT, before)
    assert process.poll() is not None and value(4) == 4


@pytest.mark.parametrize("ending", ["pass", "os._exit(0)", "os.kill(os.getpid(), 9)"])
def test_nothing_is_left_behind(ending, tmp_path):
    program = ("import cuttree, os; cuttree.build(cuttree.graph([(0, 1)])); "
               f"print(cuttree._engine._idle[0].process.pid, flush=True); {ending}")
    ended = subprocess.run([sys.executable, "-W", "error", "-c", program], capture_output=True,
                           env={**os.environ, "TMPDIR": str(tmp_path)})
    deadline = time.monotonic() + 10
    while is_running(int(ended.stdout)) and time.monotonic() < deadline:
        time.sleep(0.02)
    assert not is_running(int(ended.stdout)) and ended.stderr == b"" and not list(tmp_path.iterdir())


def parity(side):
    return len(side) % 2


def test_a_python_function_needs_no_other_process():
    process = resident()

    def alone(side):
        with open(f"/proc/{process.pid}/task/{process.pid}/children") as children:
            assert children.read() == ""
        return parity(side)

    for _ in range(3):
        assert cuttree.build(alone, 2).edges == [(0, 1, 1)]
    with pytest.raises(cuttree.LawError):
        cuttree.build(lambda side: float("nan"), 9)
    assert value(2) == 2 and [engine.process for engine in _engine._idle] == [process]


@pytest.mark.parametrize("sleep", [0, 0.06])
def test_its_death_in_a_call_is_an_error(sleep):
    process, asked = resident(), []

    def fatal(side):
        asked.append(side)
        process.kill()
        process.wait()
        time.sleep(sleep)
        return 0

    with pytest.raises(cuttree.Error, match="died"):
        cuttree.build(fatal, 9)
    assert value(3) == 3 and (not sleep or len(asked) == 1)


def test_a_fork_does_not_hold_up_an_engine_that_starts(monkeypatch):
    _engine.stop_idle()
    has_pipes, children = threading.Event(), []
    make_pipe = os.pipe

    def pipe():
        ends = make_pipe()
        if threading.current_thread() is not threading.main_thread():
            has_pipes.set()
            time.sleep(0.1)
        return ends

    monkeypatch.setattr(os, "pipe", pipe)
    with ThreadPoolExecutor(1) as pool:
        tree = pool.submit(cuttree.build, parity, 2)
        has_pipes.wait()
        try:
            while not tree.done() and len(children) < 8:
                children.append(multiprocessing.get_context("fork").Process(target=time.sleep, args=[60]))
                children[-1].start()
                time.sleep(0.05)
            assert tree.result(10).edges == [(0, 1, 1)]
        finally:
            for child in children:
                child.kill()
                child.join()


def test_an_engine_is_sent_a_function_once(monkeypatch):
    resident()
    functions, sent = [cuttree.graph([(0, 1, k)]) for k in range(1, 7)], []
    exchange = _engine._Engine.exchange
    monkeypatch.setattr(_engine._Engine, "exchange", lambda *given: sent.append(given[1]) or exchange(*given))
    order = [0, 1, 0, 1, 2, 3, 4, 5, 0, 5]
    assert [functions[i]({0}) for i in order] == [i + 1 for i in order]
    assert sum(b"weights" in line for line in sent) == 7


def test_a_pair_is_answered_without_the_engine():
    tree = cuttree.build(cuttree.graph([(0, v, v) for v in range(1, 50)]))
    _engine.stop_idle()
    assert tree.min_cut(7, 9) == (7, {7}) and _engine._idle == []


def test_the_modules_import_in_no_circle():
    imports = {path.stem: {node.module for node in ast.walk(ast.parse(path.read_text()))
                           if isinstance(node, ast.ImportFrom) and node.level == 1}
               for path in Path(cuttree.__file__).parent.glob("*.py")}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(imports) > 10
