"""What the engine is sent, and what it replies. cmd/cuttree/internal/engine/messages.go has the same types.

Elements go by their places. Values go as text, which keeps all their digits.
"""
from __future__ import annotations

from collections.abc import Mapping
from typing import TypedDict

Chain = list[list[int]]  # of steps, each of which adds its elements to the set before


class GraphData(TypedDict):
    size: int
    u: list[int]
    v: list[int]
    weights: list[str]
    cut_rank: bool


class HypergraphData(TypedDict):
    size: int
    groups: list[list[int]]
    weights: list[str]
    split: str


class TableData(TypedDict):
    names: list[str]
    cells: str  # doubles, row by row, in base 64
    discrete: bool
    covariance: bool
    shrinkage: str
    groups: list[list[int]] | None
    group_names: list[str]


class TermData(TypedDict, total=False):
    elements: list[int]
    function: Description
    factor: str
    values: list[str]
    by_size: bool


class SumData(TypedDict):
    size: int
    terms: list[TermData]


class Description(TypedDict, total=False):
    """A ready-made function. It has one of the first six."""

    graph: GraphData
    hypergraph: HypergraphData
    table: TableData
    sum: SumData
    file: Mapping[str, object]
    learned: str
    quiet: bool  # leaves out the warnings of loading it


class CallableData(TypedDict):
    size: int
    connectivity: bool


class Settings(TypedDict, total=False):
    method: str
    minimizer: str
    seed: int
    workers: int
    budget: int
    epsilon: float
    skip_checks: bool
    skip_learning: bool
    journal: str
    tolerance: float


class BuildRequest(TypedDict, total=False):
    terminals: list[int]
    below: str
    keep_unfinished: bool


CutRequest = TypedDict("CutRequest", {
    "from": list[int], "to": list[int], "side": str, "all": bool, "limit": int, "queyranne": bool}, total=False)


class BalancedRequest(TypedDict, total=False):
    by_volume: bool
    start: list[int]
    parts: int


class CheckRequest(TypedDict):
    samples: int


class CompareRequest(TypedDict):
    methods: list[str]


class TreeData(TypedDict):
    size: int
    labels: list[str] | None
    owner: list[int] | None
    u: list[int]
    v: list[int]
    weights: list[str]
    settings: dict[str, str] | None
    costs: dict[str, float] | None
    error_bound: float
    edge_error_bounds: list[float] | None
    epsilon: float
    below: str
    unproved: list[bool] | None


class Request(TypedDict, total=False):
    job: str
    function: Description | None
    callable: CallableData
    settings: Settings
    build: BuildRequest
    cut: CutRequest
    balanced: BalancedRequest
    check: CheckRequest
    compare: CompareRequest
    tree: TreeData
    path: str
    elements: list[int]
    number: str
    parts: int
    empty: float
    slot: int


class Fault(TypedDict):
    kind: str
    message: str
    law: str
    sets: list[list[int]]
    values: list[str]
    remedies: list[str] | None
    term: int | None
    among: list[int] | None


class RatioData(TypedDict):
    u: int
    v: int
    weight: str
    size: int
    ratio: float


class Reply(TypedDict, total=False):
    warnings: list[str]
    failure: Fault
    costs: dict[str, object]
    tree: TreeData
    star: str  # a note, if a built tree is nearly one
    ratios: list[RatioData]
    value: str
    at_least: bool
    sets: list[list[int]]
    labels: list[str]
    rows: list[list[str]]
    text: str
