"""Gomory-Hu trees of graphs and of any symmetric submodular function.

The work is done by the cuttree command, which comes inside this package.
"""
from ._errors import BudgetError, Error, LawError
from ._functions import (Options, all_min_cuts, build, check, compare, global_min_cut, learn, min_cut,
                         min_cut_between, minimize, verify)
from ._graphs import cut_rank, graph
from ._learned import Learned
from ._networkx import gomory_hu_tree
from ._subjects import Function, discrete_mi, gaussian_mi, hypergraph, read, sum_of
from ._tree import Cut, Tree, load

__all__ = [
    "BudgetError", "Cut", "Error", "Function", "LawError", "Learned", "Options", "Tree",
    "all_min_cuts", "build", "check", "compare", "cut_rank", "discrete_mi", "gaussian_mi", "global_min_cut",
    "gomory_hu_tree", "graph", "hypergraph", "learn", "load", "min_cut", "min_cut_between", "minimize", "read",
    "sum_of", "verify",
]
