"""Gomory-Hu trees of graphs and of any symmetric submodular function.

The work is done by the cuttree command, which comes inside this package.
"""
from ._balanced import BalancedCut, balanced_cut, cluster
from ._call import BudgetError, Options
from ._errors import Error, LawError
from ._files import read
from ._functions import (all_min_cuts, build, check, compare, global_min_cut, learn, min_cut, min_cut_between,
                         minimize, verify)
from ._graphs import cut_rank, graph
from ._hypergraphs import hypergraph
from ._learned import Learned
from ._networkx import gomory_hu_tree
from ._subjects import Function, connectivity
from ._sums import sum_of
from ._tables import discrete_mi, gaussian_mi
from ._tree import Cut, Tree, load

__all__ = [
    "BalancedCut", "BudgetError", "Cut", "Error", "Function", "LawError", "Learned", "Options", "Tree",
    "all_min_cuts", "balanced_cut", "build", "check", "cluster", "compare", "connectivity", "cut_rank", "discrete_mi",
    "gaussian_mi", "global_min_cut", "gomory_hu_tree", "graph", "hypergraph", "learn", "load", "min_cut",
    "min_cut_between", "minimize", "read", "sum_of", "verify",
]
